using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Leaves out each judged row with its copies, which changes every sum by a matrix of rank one.</summary>
internal sealed class HeldOutRows(Problem problem, LabelAxes axes, ClassModel classes) : IHeldOut
{
    // Means whose scores for every class are held at once.
    private const int MeansAtOnce = 240;

    private readonly CopyFits _fits = new(problem);
    private Regression _regression = null!;
    private Buffer<Unreached> _unreached;
    private Matrix _soft;
    private Matrix _work;
    private Matrix _stretch;
    private Matrix _stretched;
    private Matrix _means;
    private Matrix _meanScores;
    private Buffer<int> _meanPlaces;
    private Buffer<double> _along;

    private Cohort Cohort => _regression.Cohort;

    public void Layout(Workspace workspace, RegressionSizes sizes)
    {
        int means = Math.Min(MeansAtOnce, problem.ClassCount);
        _fits.Layout(workspace, sizes.Order, sizes.Judged, sizes.Outputs);
        _unreached = workspace.Take<Unreached>(sizes.Judged);
        _work = workspace.TakeMatrix(sizes.Judged, sizes.Outputs);
        _stretch = workspace.TakeMatrix(sizes.Outputs, sizes.Outputs);
        _stretched = workspace.TakeMatrix(sizes.Judged, sizes.Outputs);
        _means = workspace.TakeMatrix(Math.Min(sizes.Judged, problem.ClassCount), sizes.Outputs);
        _meanScores = workspace.TakeMatrix(means, problem.ClassCount);
        _meanPlaces = workspace.Take<int>(problem.ClassCount);
        _along = workspace.Take<double>(problem.ClassCount);
    }

    public double BestRidge(Regression regression)
    {
        _regression = regression;
        ReadOnlySpan<int> judged = Cohort.Judged;
        _fits.Begin(regression, judged, regression.Outputs);
        for (int i = 0; i < judged.Length; i++)
            _unreached[i] = axes.Targets(judged[i], _fits.Targets[i], _fits.CopiesTargets[i]);
        return _fits.BestRidge(1, axes.Correlations, _fits.Targets, _unreached.Span[..judged.Length]);
    }

    public Matrix SoftLabels(double ridge) => _soft = _fits.Fit(ridge, axes.Correlations);

    [MethodImpl(Tuning.Hot)]
    public void GaussianScores(Matrix scores)
    {
        Matrix within = _work.Corner(_soft.Rows, _soft.Columns);
        for (int i = 0; i < within.Rows; i++)
            _fits.FitWithRow(i, within[i]);
        classes.Score(within, scores);
        for (int i = 0; i < within.Rows; i++)
            problem.Kernels.AddScaled(within[i], -1, classes.Means[ClassAt(i)]);

        Matrix stretched = Stretch(within), means = GatherMeans();
        Span<double> along = _along.Span[..scores.Columns];
        for (int first = 0; first < means.Rows; first += MeansAtOnce)
        {
            Matrix meanScores = _meanScores.Corner(Math.Min(MeansAtOnce, means.Rows - first), scores.Columns);
            classes.Score(means.RowRange(first, meanScores.Rows), meanScores);
            foreach (int place in Cohort.Scored)
            {
                int mean = _meanPlaces[ClassAt(place)] - first;
                if (mean < 0 || mean >= meanScores.Rows)
                    continue;
                problem.Kernels.Combine(along, 1, scores[place], -1, meanScores[mean]);
                double distance = SquaredDistanceToMean(place, within[place], stretched[place]);
                LeaveOut(Cohort.Judged[place], distance, along, scores[place]);
            }
        }
    }

    // The copies' targets, which the soft labels lost, may reach outside the axes.
    [MethodImpl(Tuning.Hot)]
    public void PlainScores(Matrix scores)
    {
        Matrix restored = _work.Corner(_soft.Rows, _soft.Columns);
        ReadOnlySpan<double> lost = _fits.Lost;
        for (int i = 0; i < _soft.Rows; i++)
            problem.Kernels.Combine(restored[i], 1, _soft[i], lost[i], _fits.CopiesTargets[i]);
        problem.Algebra.Multiply(restored, axes.Classes.T, scores);
        foreach (int i in Cohort.Scored)
        {
            int row = Cohort.Judged[i];
            problem.Kernels.AddScaled(scores[i], 1 + lost[i] * Cohort.Copies.MassOf(row), Cohort.Shares.Span);
            foreach ((int j, _, double mass) in Cohort.Copies.ByClass(row))
                scores[i, j] -= lost[i] * mass;
        }
    }

    public double SquareOutsideAxes(int place) => _fits.Lost[place] * _fits.Lost[place] * _unreached[place].CopiesSquare;

    /// <summary>The means of the classes that have a scored row, of which there may be few among thousands.</summary>
    private Matrix GatherMeans()
    {
        _meanPlaces.Span.Fill(-1);
        int count = 0;
        foreach (int place in Cohort.Scored)
        {
            int j = ClassAt(place);
            if (_meanPlaces[j] >= 0)
                continue;
            _meanPlaces[j] = count;
            classes.Means[j].CopyTo(_means[count++]);
        }

        return _means.Corner(count, _soft.Columns);
    }

    /// <summary>What the scatter within classes makes of each row, beyond what the total scatter does.</summary>
    private Matrix Stretch(Matrix within)
    {
        Matrix stretch = _stretch.Corner(within.Columns, within.Columns);
        Matrix stretched = _stretched.Corner(within.Rows, within.Columns);
        problem.Algebra.Multiply(classes.Weights.T, axes.Classes, stretch);
        problem.Algebra.Multiply(within, stretch, stretched);
        return stretched;
    }

    [MethodImpl(Tuning.Inline)]
    private int ClassAt(int place) => Cohort.ClassOf(Cohort.Judged[place]);

    /// <summary>
    /// From a row's features to its class's mean, under the scatter within classes. That is its distance under the total
    /// scatter, which the leverage gives, and what the directions between the classes add.
    /// </summary>
    [MethodImpl(Tuning.Inline)]
    private double SquaredDistanceToMean(int place, ReadOnlySpan<double> within, ReadOnlySpan<double> stretched)
    {
        int j = ClassAt(place);
        double withMean = 2 * problem.Kernels.Dot(within, axes.Classes[j]) + classes.OwnMeans[j];
        double byTotal = _fits.Leverage(place) - 1 / Cohort.Mass - withMean / Cohort.Classes.MassOf(j);
        return byTotal + problem.Kernels.Dot(within, stretched);
    }

    /// <summary>Turns a row's fitted scores into −½ its squared distance from each mean, once it has left the sums.</summary>
    [MethodImpl(Tuning.Inline)]
    private void LeaveOut(int row, double distance, Span<double> along, Span<double> scores)
    {
        Kernels kernels = problem.Kernels;
        int own = Cohort.ClassOf(row);
        double size = Cohort.Classes.MassOf(own), leaving = Cohort.Copies.InClass(row, own).Mass;
        double stretch = size / (size - leaving);
        double remaining = Math.Max(1 - leaving * stretch * distance, 1e-12);

        kernels.Shift(along, -distance - along[own]);
        kernels.Multiply(along, along, along);
        double origin = scores[own] + distance / 2;
        kernels.Combine(scores, 1, scores, -leaving * stretch / remaining / 2, along);

        // The class has lost a member and the others have not. A new sample meets the mean of the whole class.
        double fairness = (1 + 1 / size) / (1 + 1 / (size - leaving));
        scores[own] = origin - fairness * stretch * stretch * distance / remaining / 2;
        kernels.Shift(scores, -kernels.Shift(scores, -origin) / scores.Length);
    }
}
