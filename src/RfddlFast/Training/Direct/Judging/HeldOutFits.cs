using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// What a regression says of some rows when each, with its exact copies, is left out. Nothing is fitted again:
/// a held-out fit is (fit − leverage · the copies' targets) / (1 − leverage · copies).
/// </summary>
internal sealed class HeldOutFits(Problem problem)
{
    private const int RidgeCount = 23;

    private Regression _regression = null!;
    private Matrix _coordinateStorage;
    private Matrix _targetStorage;
    private Matrix _copiesStorage;
    private Matrix _solutions;
    private Matrix _fits;
    private Matrix _forms;
    private Matrix _lost;
    private Buffer<int> _copies;
    private Buffer<double> _scratch;
    private int _formsRow;

    /// <summary>The rows' z, as columns.</summary>
    public Matrix Coordinates { get; private set; }

    /// <summary>The rows' centred targets, which the caller writes.</summary>
    public Matrix Targets { get; private set; }

    /// <summary>For each row, the sum of its copies' targets, its own included. The caller writes these too.</summary>
    public Matrix CopiesTargets { get; private set; }

    /// <summary>For each row, how much of its copies' targets the latest <see cref="Fit"/> took away.</summary>
    public ReadOnlySpan<double> Lost => _lost[0][..Rows];

    private int Rows => Targets.Rows;

    private int Width => Targets.Columns;

    public void Layout(Workspace workspace, int order, int rows, int width)
    {
        int columns = Math.Max(width, Math.Min(RidgeCount * width, Tuning.RidgeColumns));
        _coordinateStorage = workspace.TakeMatrix(order, rows);
        _targetStorage = workspace.TakeMatrix(rows, width);
        _copiesStorage = workspace.TakeMatrix(rows, width);
        _solutions = workspace.TakeMatrix(order, columns);
        _fits = workspace.TakeMatrix(rows, columns);
        _forms = workspace.TakeMatrix(RidgeCount, rows);
        _lost = workspace.TakeMatrix(RidgeCount, rows);
        _copies = workspace.Take<int>(rows);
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
            _copies[i] = regression.Cohort.Copies(rows[i]);
    }

    /// <summary>
    /// Of every <paramref name="step"/>th of the ridges 10⁻⁴, 10⁻³·⁷⁵ … 10¹·⁵, the one whose fits come nearest to those wanted.
    /// </summary>
    [MethodImpl(Tuning.Hot)]
    public double BestRidge(int step, Matrix correlations, Matrix wanted, ReadOnlySpan<Unreached> unreached)
    {
        int count = (RidgeCount + step - 1) / step, atOnce = _fits.Columns / Width;
        Span<double> ridges = stackalloc double[count], errors = stackalloc double[count];
        for (int k = 0; k < count; k++)
            ridges[k] = Math.Pow(10, -4 + 0.25 * step * k);
        for (int first = 0; first < count; first += atOnce)
        {
            ReadOnlySpan<double> batch = ridges.Slice(first, Math.Min(atOnce, count - first));
            FitAll(batch, correlations);
            for (int k = 0; k < batch.Length; k++)
                errors[first + k] = SquaredError(k, wanted, unreached);
        }

        return ridges[Ties.FirstLeast(errors)];
    }

    /// <summary>The held-out fits, which hold until the next call.</summary>
    public Matrix Fit(double ridge, Matrix correlations)
    {
        FitAll([ridge], correlations);
        return FitsAt(0);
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
        double own = _regression.Own, ofMean = 1.0 / _regression.Cohort.Count;
        for (int i = 0; i < fits.Rows; i++)
        {
            double leverage = own + factor * forms[i] + ofMean;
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
            error += problem.Kernels.SumOfSquares(miss);
        }

        for (int i = 0; i < unreached.Length; i++)
            error += unreached[i].SquaredError(_lost[place, i]);
        return error;
    }
}
