using System.Runtime.CompilerServices;
using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;
using static RfddlFast.Rivals.Arena;

namespace RfddlFast.Experiments.Running;

/// <summary>RFDDL's two scalings, and the one that sparse coders usually take.</summary>
internal enum RivalScaling
{
    UnitNorm,
    UnitNormUncentred,
    Standard,
}

/// <summary>
/// Scales samples by what the training rows show, to a mean squared length of 1. With fewer samples than features it can
/// also move them into the training rows' span, as RFDDL does: inner products stay, so no method's answer changes.
/// </summary>
internal sealed class Coordinates
{
    // Lets the singular Gram matrix of centred samples be factored, and is far below any method's ridge.
    private const double Jitter = 1e-9;

    private readonly RivalScaling _scaling;
    private readonly int[] _places;
    private readonly double[] _mean;
    private readonly double[] _scale;
    private readonly Matrix? _basis;

    public Coordinates(Sheet training, RivalScaling scaling, bool useSpan, Arena memory)
    {
        // A word that no training document has adds only to a new one's length.
        int[] live = [.. training.Columns?.SelectMany(columns => columns).Distinct() ?? Enumerable.Range(0, training.Width)];
        (_scaling, _places) = (scaling, [.. Enumerable.Repeat(-1, training.Width)]);
        foreach ((int place, int column) in live.Index())
            _places[column] = place;
        (_mean, _scale) = (new double[live.Length], [.. Enumerable.Repeat(1.0, live.Length)]);

        Matrix scaled = memory.Zeros(training.Count, live.Length);
        Fill(scaled, training, 0);
        FitScale(scaled, memory);
        Fill(scaled, training, 0);
        Training = scaled;
        if (!useSpan || scaled.Rows >= scaled.Columns)
            return;

        // XXᵀ = UᵀU, so the rows of U⁻ᵀX are an orthonormal basis.
        Matrix factor = memory.Gram(scaled, Jitter),
            basis = memory.Copy(scaled);
        if (Engine.Cholesky(factor) != 0)
            throw new ArithmeticException("The training rows' Gram matrix cannot be factored.");
        Engine.SolveTriangular(factor.T, basis);
        (_basis, Training) = (basis, memory.Product(scaled, basis.T));
    }

    public Matrix Training { get; }

    public Matrix Of(Sheet sheet, Arena memory)
    {
        Matrix result = memory.Zeros(sheet.Count, Training.Columns);
        InBlocks(sheet, (start, block) => block.CopyTo(result.RowRange(start, block.Rows)));
        return result;
    }

    public int[] Predict(Predictor predictor, Sheet sheet)
    {
        int[] classes = new int[sheet.Count];
        InBlocks(sheet, (start, block) => predictor(block).CopyTo(classes, start));
        return classes;
    }

    private void InBlocks(Sheet sheet, Action<int, Matrix> use)
    {
        using var scratch = new Arena();
        Matrix scaled = scratch.Zeros(BlockRows, _mean.Length),
            moved = _basis is null ? scaled : scratch.Zeros(BlockRows, Training.Columns);
        for (int start = 0; start < sheet.Count; start += BlockRows)
        {
            int count = Math.Min(BlockRows, sheet.Count - start);
            Fill(scaled.RowRange(0, count), sheet, start);
            if (_basis is { } basis)
                Engine.Multiply(scaled.RowRange(0, count), basis.T, moved.RowRange(0, count));
            use(start, moved.RowRange(0, count));
        }
    }

    private void FitScale(Matrix rows, Arena memory)
    {
        if (_scaling != RivalScaling.UnitNormUncentred)
            memory.Mean(rows)[0].CopyTo(_mean);
        double[] variances = new double[_mean.Length];
        for (int i = 0; i < rows.Rows; i++)
        {
            Vectors.AddScaled(rows[i], -1, _mean);
            Vectors.Multiply(rows[i], rows[i], rows[i]);
            Vectors.AddScaled(variances, 1.0 / rows.Rows, rows[i]);
        }

        double total = variances.Sum();
        int varying = variances.Count(Varies);
        for (int j = 0; j < _scale.Length; j++)
        {
            _scale[j] =
                _scaling != RivalScaling.Standard ? 1 / Math.Sqrt(total)
                : Varies(variances[j]) ? 1 / Math.Sqrt(variances[j] * varying)
                : 0;
        }

        bool Varies(double variance) => variance > 1e-20 * total;
    }

    [MethodImpl(Tuning.Hot)]
    private void Fill(Matrix block, Sheet sheet, int start)
    {
        for (int i = 0; i < block.Rows; i++)
        {
            Span<double> row = block[i];
            double[] given = sheet.Rows[start + i];
            if (sheet.Columns is not null)
            {
                row.Clear();
                for (int entry = 0; entry < given.Length; entry++)
                {
                    if (_places[sheet.Columns[start + i][entry]] is >= 0 and var place)
                        row[place] = given[entry];
                }
            }

            double length = _scaling == RivalScaling.Standard ? 1 : Vectors.Norm(given);
            Vectors.Combine(row, length > 0 ? 1 / length : 0, sheet.Columns is null ? given : row, -1, _mean);
            Vectors.Multiply(row, row, _scale);
        }
    }
}
