using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// What a regression says of some rows when each, with its exact copies, is left out. Nothing is fitted again:
/// a held-out fit is (fit − leverage · the copies' targets) / (1 − leverage · copies).
/// </summary>
internal sealed class CopyFits(Problem problem) : ITargetFits
{
    private Regression _regression = null!;
    private Matrix _coordinateStorage;
    private Matrix _targetStorage;
    private Matrix _copiesStorage;
    private Matrix _solutions;
    private Matrix _fits;
    private Matrix _forms;
    private Matrix _lost;
    private Buffer<double> _copies;
    private Buffer<double> _weights;
    private Buffer<double> _leverages;
    private Buffer<double> _scratch;
    private int _formsRow;

    /// <summary>The rows' z, as columns.</summary>
    public Matrix Coordinates { get; private set; }

    public Matrix Targets { get; private set; }

    /// <summary>For each row, the sum of its copies' targets, its own included. The caller writes these too.</summary>
    public Matrix CopiesTargets { get; private set; }

    /// <summary>For each row, how much of its copies' targets the latest <see cref="Fit"/> took away.</summary>
    public ReadOnlySpan<double> Lost => _lost[0][..Rows];

    private int Rows => Targets.Rows;

    private int Width => Targets.Columns;

    public void Layout(Workspace workspace, int order, int rows, int width)
    {
        int columns = Math.Max(width, Math.Min(Ridges.Count * width, Tuning.RidgeColumns));
        _coordinateStorage = workspace.TakeMatrix(order, rows);
        _targetStorage = workspace.TakeMatrix(rows, width);
        _copiesStorage = workspace.TakeMatrix(rows, width);
        _solutions = workspace.TakeMatrix(order, columns);
        _fits = workspace.TakeMatrix(rows, columns);
        _forms = workspace.TakeMatrix(Ridges.Count, rows);
        _lost = workspace.TakeMatrix(Ridges.Count, rows);
        _copies = workspace.Take<double>(rows);
        _weights = workspace.Take<double>(rows);
        _leverages = workspace.Take<double>(rows);
        _scratch = workspace.Take<double>(Math.Max(rows, width));
    }

    public void Begin(Regression regression, ReadOnlySpan<int> rows, int width)
    {
        _regression = regression;
        Coordinates = _coordinateStorage.Corner(regression.Order, rows.Length);
        Targets = _targetStorage.Corner(rows.Length, width);
        CopiesTargets = _copiesStorage.Corner(rows.Length, width);
        regression.Project(rows, Coordinates);
        for (int i = 0; i < rows.Length; i++)
        {
            _copies[i] = regression.Cohort.Copies.MassOf(rows[i]);
            _weights[i] = regression.Cohort.WeightOf(rows[i]);
        }
    }

    public void Correlate(Matrix correlations) => problem.Algebra.Multiply(Coordinates, Targets, correlations);

    public double BestRidge(int step, Matrix correlations, Matrix wanted) => BestRidge(step, correlations, wanted, []);

    /// <summary>The same, where the targets reach outside the fits' axes.</summary>
    [MethodImpl(Tuning.Hot)]
    public double BestRidge(int step, Matrix correlations, Matrix wanted, ReadOnlySpan<Unreached> unreached)
    {
        int count = Ridges.CountAt(step), atOnce = _fits.Columns / Width;
        Span<double> ridges = stackalloc double[count], errors = stackalloc double[count];
        for (int k = 0; k < count; k++)
            ridges[k] = Ridges.At(step * k);
        for (int first = 0; first < count; first += atOnce)
        {
            ReadOnlySpan<double> batch = ridges.Slice(first, Math.Min(atOnce, count - first));
            FitAll(batch, correlations);
            for (int k = 0; k < batch.Length; k++)
                errors[first + k] = SquaredError(k, wanted, unreached);
        }

        return ridges[Ties.FirstLeast(errors)];
    }

    public Matrix Fit(double ridge, Matrix correlations)
    {
        FitAll([ridge], correlations);
        return FitsAt(0);
    }

    /// <summary>A row's weight in its own fit, in the latest <see cref="Fit"/>.</summary>
    [MethodImpl(Tuning.Inline)]
    public double Leverage(int place) => _leverages[place];

    /// <summary>A row's fit when it is not left out, in the latest <see cref="Fit"/>.</summary>
    [MethodImpl(Tuning.Inline)]
    public void FitWithRow(int place, Span<double> fit)
    {
        double leverage = _leverages[place];
        problem.Kernels.Combine(fit, leverage / _lost[0, place], _fits[place], leverage, CopiesTargets[place]);
    }

    private Matrix FitsAt(int place) => _fits.Slice(0, place * Width, Rows, Width);

    /// <summary>Several ridges share one product, which then reads the coordinates only once.</summary>
    private void FitAll(ReadOnlySpan<double> ridges, Matrix correlations)
    {
        Team team = problem.Algebra.Team;
        Span<double> factors = stackalloc double[ridges.Length];
        Matrix solutions = _solutions.Corner(Coordinates.Rows, ridges.Length * Width);
        for (int k = 0; k < ridges.Length; k++)
        {
            problem.Algebra.Cancellation.ThrowIfCancellationRequested();
            factors[k] = _regression.UseRidge(ridges[k]);
            _regression.Form.Solve(problem.Kernels, correlations, solutions.ColumnRange(k * Width, Width));
            _formsRow = k;
            team.Run(team.PartsFor(Coordinates), this, static (self, part) => self.FindForms(part));
        }

        problem.Algebra.Multiply(Coordinates.T, solutions, _fits.Corner(Rows, solutions.Columns));
        for (int k = 0; k < ridges.Length; k++)
            HoldOut(k, factors[k]);
    }

    private void FindForms(Part part)
    {
        (int start, int end) = part.Of(Rows, Aligned.Slack);
        Matrix columns = Coordinates.ColumnRange(start, end - start);
        _regression.Form.QuadraticForms(problem.Kernels, columns, _forms[_formsRow][start..end], _scratch.Span[start..end]);
    }

    [MethodImpl(Tuning.Hot)]
    private void HoldOut(int place, double factor)
    {
        Matrix fits = FitsAt(place);
        Span<double> forms = _forms[place], lost = _lost[place];
        double own = _regression.Own, ofMean = 1 / _regression.Cohort.Mass;
        for (int i = 0; i < fits.Rows; i++)
        {
            double leverage = _leverages[i] = own / _weights[i] + factor * forms[i] + ofMean;
            double scale = 1 / Math.Max(1 - leverage * _copies[i], 1e-12);
            lost[i] = leverage * scale;
            problem.Kernels.Combine(fits[i], factor * scale, fits[i], -lost[i], CopiesTargets[i]);
            if (own != 0)
                problem.Kernels.AddScaled(fits[i], own * scale, Targets[i]);
        }
    }

    [MethodImpl(Tuning.Hot)]
    private double SquaredError(int place, Matrix wanted, ReadOnlySpan<Unreached> unreached)
    {
        Matrix fits = FitsAt(place);
        Span<double> miss = _scratch.Span[..Width];
        double error = 0;
        for (int i = 0; i < fits.Rows; i++)
        {
            problem.Kernels.Combine(miss, 1, wanted[i], -1, fits[i]);
            error += _weights[i] * problem.Kernels.SumOfSquares(miss);
        }

        for (int i = 0; i < unreached.Length; i++)
            error += _weights[i] * unreached[i].SquaredError(_lost[place, i]);
        return error;
    }
}
