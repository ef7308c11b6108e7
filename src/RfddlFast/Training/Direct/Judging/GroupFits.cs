using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>What a regression says of a batch of whole groups, when each is left out in turn.</summary>
internal sealed class GroupFits(Problem problem) : ITargetFits
{
    private readonly GroupRemoval _removal = new(problem);
    private Regression _regression = null!;
    private Matrix _coordinateStorage;
    private Matrix _whitenedStorage;
    private Matrix _correlationStorage;
    private Matrix _targetStorage;
    private Matrix _fitStorage;
    private double[] _weights = [];

    public int[][] Groups { get; private set; } = [];

    /// <summary>Group after group. Every matrix here has its rows or columns in this order.</summary>
    public int[] Rows { get; private set; } = [];

    /// <summary>The rows' z, as columns.</summary>
    public Matrix Coordinates { get; private set; }

    public Matrix Targets { get; private set; }

    /// <summary>
    /// The rows as columns y, such that own·I + factor·YᵀY + 1 / N is the hat matrix of the latest <see cref="Fit"/>.
    /// </summary>
    public Matrix Whitened => _whitenedStorage.Corner(Order, Rows.Length);

    /// <summary>Γ, whitened likewise.</summary>
    public Matrix WhitenedCorrelations => _correlationStorage.Corner(Order, Targets.Columns);

    public double Factor { get; private set; }

    private int Order => _regression.Order;

    public void Layout(Workspace workspace, int order, int rows, int largestGroup)
    {
        int width = problem.ClassCount;
        _coordinateStorage = workspace.TakeMatrix(order, rows);
        _whitenedStorage = workspace.TakeMatrix(order + 1, rows);
        _correlationStorage = workspace.TakeMatrix(order, width);
        _targetStorage = workspace.TakeMatrix(rows, width);
        _fitStorage = workspace.TakeMatrix(rows, width);
        _removal.Layout(workspace, largestGroup, order, width);
    }

    public void Begin(Regression regression, int[][] groups)
    {
        _regression = regression;
        Groups = groups;
        Rows = [.. groups.SelectMany(group => group)];
        Coordinates = _coordinateStorage.Corner(Order, Rows.Length);
        Targets = _targetStorage.Corner(Rows.Length, regression.Cohort.ClassCount);
        regression.Project(Rows, Coordinates);
        _weights = regression.Cohort.WeightsOf(Rows);
        _whitenedStorage[Order][..Rows.Length].Fill(1 / Math.Sqrt(regression.Cohort.Mass));
    }

    public void Correlate(Matrix correlations) => problem.Algebra.Multiply(Coordinates, Targets, correlations);

    public double BestRidge(int step, Matrix correlations, Matrix wanted)
    {
        Span<double> errors = stackalloc double[Ridges.CountAt(step)];
        errors.Clear();
        AddErrors(step, correlations, wanted, errors);
        return Ridges.At(step * Ties.FirstLeast(errors));
    }

    /// <summary>Adds the squared errors at every so-manyth ridge. A row that loses its class tells nothing of them.</summary>
    [MethodImpl(Tuning.Hot)]
    public void AddErrors(int step, Matrix correlations, Matrix wanted, Span<double> errors)
    {
        Grouping grouping = _regression.Cohort.Groups!.All;
        for (int k = 0; k < errors.Length; k++)
        {
            Matrix misses = Fit(Ridges.At(step * k), correlations);
            for (int i = 0; i < misses.Rows; i++)
            {
                problem.Kernels.AddScaled(misses[i], -1, wanted[i]);
                double weight = grouping.KeepsClass(Rows[i]) ? _regression.Cohort.WeightOf(Rows[i]) : 0;
                errors[k] += weight * problem.Kernels.SumOfSquares(misses[i]);
            }
        }
    }

    [MethodImpl(Tuning.Hot)]
    public Matrix Fit(double ridge, Matrix correlations)
    {
        Factor = _regression.UseRidge(ridge);
        _regression.Form.Whiten(problem.Kernels, Coordinates, Whitened);
        _regression.Form.Whiten(problem.Kernels, correlations, WhitenedCorrelations);

        Matrix residuals = _fitStorage.Corner(Targets.Rows, Targets.Columns);
        problem.Algebra.Multiply(Whitened.T, WhitenedCorrelations, residuals, -Factor);
        for (int i = 0; i < residuals.Rows; i++)
            problem.Kernels.AddScaled(residuals[i], 1 - _regression.Own, Targets[i]);

        Weigh(residuals, power: 0.5);
        int start = 0;
        foreach (int[] group in Groups)
        {
            Matrix members = _whitenedStorage.Slice(0, start, Order + 1, group.Length);
            _removal.Apply(members.T, _regression.Own, Factor, residuals.RowRange(start, group.Length));
            start += group.Length;
        }

        Weigh(residuals, power: -0.5);
        Matrix fits = residuals;
        for (int i = 0; i < fits.Rows; i++)
            problem.Kernels.Combine(fits[i], 1, Targets[i], -1, residuals[i]);
        return fits;
    }

    private void Weigh(Matrix residuals, double power)
    {
        RowWeights.ScaleRows(problem.Kernels, residuals, _weights, power);
        RowWeights.ScaleColumns(problem.Kernels, _whitenedStorage.Corner(Order + 1, Rows.Length), _weights, power);
    }
}
