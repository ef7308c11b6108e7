using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Leaves out each judged group whole. The groups come in batches, so that their coordinates fit in memory.</summary>
internal sealed class HeldOutGroups(Problem problem, LabelAxes axes, ClassModel classes) : IHeldOut
{
    // Above this many operations for one ridge, only some of the ridges are tried.
    private const double CheapRidge = 1e9;
    private const int CoarsestStep = 4;

    private readonly GroupFits _fits = new(problem);
    private readonly Leavers _leavers = new(problem);
    private readonly SmallGroupGaussian _small = new(problem, axes, classes);
    private readonly LargeGroupGaussian _large = new(problem);
    private Regression _regression = null!;
    private List<int[][]> _batches = [];
    private int _batchRows;
    private Matrix _plain;
    private Matrix _gaussian;
    private Matrix _soft;
    private Matrix _softStorage;
    private Matrix _distances;

    private Cohort Cohort => _regression.Cohort;

    public void Layout(Workspace workspace, RegressionSizes sizes)
    {
        _batchRows = sizes.ProjectedRows;
        _fits.Layout(workspace, sizes.Order, _batchRows, sizes.LargestGroup);
        _leavers.Layout(workspace);
        _small.Layout(workspace, sizes);
        _large.Layout(workspace, sizes);
        _plain = workspace.TakeMatrix(sizes.Judged, problem.ClassCount);
        _gaussian = workspace.TakeMatrix(sizes.Judged, problem.ClassCount);
        _softStorage = workspace.TakeMatrix(sizes.Judged, sizes.Outputs);
        _distances = workspace.TakeMatrix(sizes.LargestGroup, problem.ClassCount);
    }

    public double BestRidge(Regression regression)
    {
        _regression = regression;
        int[][] groups = Cohort.Groups!.Groups;
        _batches = InBatches(groups);
        double work = groups.Sum(group => (double)group.Length * regression.Order * Math.Min(group.Length, regression.Order));
        int step = (int)Math.Clamp(Math.Ceiling(work / CheapRidge), 1, CoarsestStep);

        Span<double> errors = stackalloc double[Ridges.CountAt(step)];
        errors.Clear();
        foreach (int[][] batch in _batches)
        {
            Load(batch);
            _fits.AddErrors(step, regression.Correlations, _fits.Targets, errors);
        }

        return Ridges.At(step * Ties.FirstLeast(errors));
    }

    public Matrix SoftLabels(double ridge)
    {
        int place = 0;
        foreach (int[][] batch in _batches)
        {
            if (_batches.Count > 1)
                Load(batch);
            Matrix fits = _fits.Fit(ridge, _regression.Correlations);
            int start = 0;
            foreach (int[] group in batch)
            {
                Keep(group, fits.RowRange(start, group.Length), SquaredDistances(group, start), ref place);
                start += group.Length;
            }
        }

        return _soft = axes.Project(_plain.Corner(place, Cohort.ClassCount), _softStorage);
    }

    public void GaussianScores(Matrix scores) => _gaussian.Corner(scores.Rows, scores.Columns).CopyTo(scores);

    public void PlainScores(Matrix scores)
    {
        for (int i = 0; i < scores.Rows; i++)
            problem.Kernels.Combine(scores[i], 1, _plain[i], 1, Cohort.Shares.Span);
    }

    public double SquareOutsideAxes(int place) => Math.Max(
        0, problem.Kernels.SumOfSquares(_plain[place][..Cohort.ClassCount]) - problem.Kernels.SumOfSquares(_soft[place]));

    private List<int[][]> InBatches(int[][] groups)
    {
        List<int[][]> batches = [];
        for (int start = 0, end = 0; start < groups.Length; start = end)
        {
            for (int rows = 0; end < groups.Length && rows + groups[end].Length <= _batchRows; end++)
                rows += groups[end].Length;
            batches.Add(groups[start..end]);
        }

        return batches;
    }

    private void Load(int[][] batch)
    {
        _fits.Begin(_regression, batch);
        for (int i = 0; i < _fits.Rows.Length; i++)
        {
            problem.Kernels.Scale(_fits.Targets[i], -1, Cohort.Shares.Span);
            _fits.Targets[i, Cohort.ClassOf(_fits.Rows[i])] += 1;
        }
    }

    /// <summary>From each member to each class's mean, under the scatter within classes, all without the group.</summary>
    private Matrix SquaredDistances(int[] group, int start)
    {
        Matrix distances = _distances.Corner(group.Length, Cohort.ClassCount);
        _leavers.Count(Cohort, group);
        if (group.Length <= _regression.Order)
            _small.Measure(_regression, _fits, start, _leavers, distances);
        else
            _large.Measure(_fits, start, _leavers, distances);

        foreach (int j in _leavers.WeakenedClasses)
        {
            double fairness = _leavers.Fairness(j, distances);
            for (int i = 0; i < distances.Rows; i++)
                distances[i, j] *= fairness;
        }

        return distances;
    }

    /// <summary>Keeps the results of the members that are judged, which come in the same order.</summary>
    [MethodImpl(Tuning.Hot)]
    private void Keep(int[] group, Matrix fits, Matrix distances, ref int place)
    {
        // The scatter is a sum, and the model's will have every row in it.
        double toScore = -0.5 * (Cohort.Mass - Centring.Mass(group.Length, _leavers.Weights)) / Cohort.Mass;
        for (int i = 0; i < group.Length && place < Cohort.Judged.Length; i++)
        {
            if (group[i] != Cohort.Judged[place])
                continue;

            Span<double> scores = _gaussian[place][..fits.Columns];
            problem.Kernels.Scale(scores, toScore, distances[i]);
            Centring.Centre(scores);
            fits[i].CopyTo(_plain[place++]);
        }
    }
}
