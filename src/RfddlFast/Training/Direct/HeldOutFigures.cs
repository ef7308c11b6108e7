using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>Sums up how a verdict's scored rows fared.</summary>
internal sealed class HeldOutFigures(Problem problem)
{
    private Buffer<int> _sets;
    private Buffer<double> _excess;
    private Buffer<int> _classCounts;

    public static double Accuracy(Cohort cohort, Verdict verdict) => Centring.Mean(verdict.Hits.Span[..cohort.Scored.Length]);

    public void Layout(Workspace workspace, RegressionSizes sizes)
    {
        _sets = workspace.Take<int>(sizes.Judged);
        _excess = workspace.Take<double>(sizes.Judged);
        _classCounts = workspace.Take<int>(problem.ClassCount);
    }

    /// <summary>The cohort must be able to calibrate.</summary>
    public HeldOutContext Context(Cohort cohort, Verdict verdict) =>
        new(StandardError(cohort, verdict), LargestShare(cohort), cohort.Groups?.All.Groups.Length ?? 0);

    private double LargestShare(Cohort cohort)
    {
        _classCounts.Span.Clear();
        int most = 0;
        foreach (int place in cohort.Scored)
            most = Math.Max(most, ++_classCounts[cohort.ClassOf(cohort.Judged[place])]);
        return (double)most / cohort.Scored.Length;
    }

    /// <summary>Rows that are left out together are one cluster.</summary>
    private double StandardError(Cohort cohort, Verdict verdict)
    {
        int count = cohort.Scored.Length;
        double accuracy = Accuracy(cohort, verdict);
        for (int i = 0; i < count; i++)
        {
            _sets[i] = cohort.SetOf(cohort.Judged[cohort.Scored[i]]);
            _excess[i] = verdict.Hits[i] - accuracy;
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
