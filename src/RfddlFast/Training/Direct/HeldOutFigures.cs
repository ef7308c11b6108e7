using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>Sums up how a verdict's scored rows fared.</summary>
internal sealed class HeldOutFigures(Problem problem)
{
    private Buffer<int> _sets;
    private Buffer<double> _excess;
    private Buffer<double> _classMasses;

    public static double Accuracy(Cohort cohort, Verdict verdict) =>
        Centring.Mean(verdict.Hits.Span[..cohort.Scored.Length], cohort.ScoredWeights);

    public void Layout(Workspace workspace, RegressionSizes sizes)
    {
        _sets = workspace.Take<int>(sizes.Judged);
        _excess = workspace.Take<double>(sizes.Judged);
        _classMasses = workspace.Take<double>(problem.ClassCount);
    }

    /// <summary>The cohort must be able to calibrate.</summary>
    public HeldOutContext Context(Cohort cohort, Verdict verdict) =>
        new(StandardError(cohort, verdict), LargestShare(cohort), cohort.Groups?.All.Groups.Length ?? 0);

    private double LargestShare(Cohort cohort)
    {
        _classMasses.Span.Clear();
        foreach (int place in cohort.Scored)
            _classMasses[cohort.ClassOf(cohort.Judged[place])] += cohort.WeightOf(cohort.Judged[place]);
        double mass = Centring.Mass(cohort.Scored.Length, cohort.ScoredWeights);
        return Math.Min(1, problem.Kernels.Largest(_classMasses.Span) / mass);
    }

    /// <summary>Rows that are left out together are one cluster.</summary>
    private double StandardError(Cohort cohort, Verdict verdict)
    {
        int count = cohort.Scored.Length;
        double accuracy = Accuracy(cohort, verdict), meanWeight = Centring.Mass(count, cohort.ScoredWeights) / count;
        for (int i = 0; i < count; i++)
        {
            int row = cohort.Judged[cohort.Scored[i]];
            _sets[i] = cohort.SetOf(row);
            _excess[i] = (verdict.Hits[i] - accuracy) * cohort.WeightOf(row) / meanWeight;
        }

        _sets.Span[..count].Sort(_excess.Span[..count]);
        double squares = 0;
        int clusters = 0;
        for (int i = 0; i < count; clusters++)
        {
            double excess = 0;
            for (int set = _sets[i]; i < count && _sets[i] == set; i++)
                excess += _excess[i];
            squares += excess * excess;
        }

        return Uncertainty.OfClusteredShare(accuracy, count, squares, clusters);
    }
}
