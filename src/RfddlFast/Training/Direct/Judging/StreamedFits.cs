using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// The held-out fits of <see cref="CopyFits"/>, for more rows than have room for their coordinates. It keeps only each row's
/// leverages, and makes the features again for every pass.
/// </summary>
internal sealed class StreamedFits(Problem problem, RegressionScratch scratch) : ITargetFits
{
    private PrimalRegression _regression = null!;
    private Matrix _leverages;
    private Matrix _coordinates;
    private Matrix _solutions;
    private Matrix _weights;
    private Matrix _blockFits;
    private Matrix _fits;
    private Buffer<double> _carried;

    public Matrix Targets { get; private set; }

    /// <summary>For each row, the sum of its copies' targets, its own included. The caller writes these too.</summary>
    public Matrix CopiesTargets { get; private set; }

    private int Width => Targets.Columns;

    public void Layout(Workspace workspace, int order)
    {
        int rows = problem.SampleCount, width = problem.ClassCount, columns = Math.Max(width, Tuning.RidgeColumns);
        Targets = workspace.TakeMatrix(rows, width);
        CopiesTargets = workspace.TakeMatrix(rows, width);
        _fits = workspace.TakeMatrix(rows, width);
        _leverages = workspace.TakeMatrix(Ridges.Count, rows);
        _coordinates = workspace.TakeMatrix(order, problem.BlockRows);
        _solutions = workspace.TakeMatrix(order, columns);
        _weights = workspace.TakeMatrix(columns, order);
        _blockFits = workspace.TakeMatrix(problem.BlockRows, columns);
        _carried = workspace.Take<double>(problem.BlockRows);
    }

    /// <summary>Finds the leverages at every so-manyth ridge, which are the only ones that may be asked for.</summary>
    public void Begin(PrimalRegression regression, int step)
    {
        _regression = regression;
        for (int start = 0; start < Targets.Rows; start += problem.BlockRows)
        {
            int count = Math.Min(problem.BlockRows, Targets.Rows - start);
            Matrix coordinates = _coordinates.Corner(regression.Order, count);
            regression.Project(scratch.AllRows.Span.Slice(start, count), coordinates);
            for (int ridge = 0; ridge < Ridges.Count; ridge += step)
            {
                Span<double> leverages = _leverages[ridge].Slice(start, count);
                regression.UseRidge(Ridges.At(ridge));
                regression.Form.QuadraticForms(problem.Kernels, coordinates, leverages, _carried.Span[..count]);
                problem.Kernels.Shift(leverages, 1.0 / Targets.Rows);
            }
        }
    }

    public void Correlate(Matrix correlations) => _regression.Correlate(Targets, correlations);

    public double BestRidge(int step, Matrix correlations, Matrix wanted)
    {
        double[] errors = new double[Ridges.Count];
        int[] ridges = [.. Enumerable.Range(0, Ridges.CountAt(step)).Select(k => step * k)];
        foreach (int[] batch in ridges.Chunk(_weights.Rows / Width))
        {
            FitAll(batch, correlations, (ridge, row, fit) =>
            {
                problem.Kernels.AddScaled(fit, -1, wanted[row]);
                errors[ridge] += problem.Kernels.SumOfSquares(fit);
            });
        }

        return Ridges.At(ridges[Ties.FirstLeast(Array.ConvertAll(ridges, ridge => errors[ridge]))]);
    }

    public Matrix Fit(double ridge, Matrix correlations)
    {
        int index = Enumerable.Range(0, Ridges.Count).First(k => Ridges.At(k) == ridge);
        FitAll([index], correlations, (_, row, fit) => fit.CopyTo(_fits[row]));
        return _fits;
    }

    private delegate void FitTaker(int ridge, int row, Span<double> fit);

    /// <summary>Hands over each row's held-out fit at each of these ridges, in one pass over the features.</summary>
    [MethodImpl(Tuning.Hot)]
    private void FitAll(int[] ridges, Matrix correlations, FitTaker take)
    {
        Matrix solutions = _solutions.Corner(_regression.Order, ridges.Length * Width);
        Matrix weights = _weights.Corner(solutions.Columns, solutions.Rows);
        for (int k = 0; k < ridges.Length; k++)
        {
            _regression.UseRidge(Ridges.At(ridges[k]));
            _regression.Form.Solve(problem.Kernels, correlations, solutions.ColumnRange(k * Width, Width));
        }

        _regression.ToWeights(solutions, weights);
        for (int start = 0; start < Targets.Rows; start += problem.BlockRows)
        {
            Matrix block = _regression.Block(scratch.AllRows.Span[start..]), fits = _blockFits.Corner(block.Rows, weights.Rows);
            problem.Algebra.Multiply(block, weights.T, fits);
            for (int i = 0, row = start; i < block.Rows; i++, row++)
            {
                for (int k = 0; k < ridges.Length; k++)
                {
                    Span<double> fit = fits[i].Slice(k * Width, Width);
                    double leverage = _leverages[ridges[k], row];
                    double scale = 1 / Math.Max(1 - leverage * _regression.Cohort.Copies.MassOf(row), 1e-12);
                    problem.Kernels.Combine(fit, scale, fit, -leverage * scale, CopiesTargets[row]);
                    take(ridges[k], row, fit);
                }
            }
        }
    }
}
