using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// Adds rows to one class's sums. By Welford's rule, each adds the outer product of one contrast to the scatter: its difference
/// from the mean so far, times √(mass × weight / (mass + weight)).
/// </summary>
internal sealed class ClassAccumulator
{
    private const int BlockRows = 512;

    private readonly Bench _bench;
    private readonly double[] _mean;
    private readonly bool _isTriangle;
    private readonly Matrix _contrasts;
    private readonly Matrix _scatter;
    private int _waiting;
    private int _rows;
    private double _mass;

    public ClassAccumulator(Bench bench, ClassSums before, int features, int newRows)
    {
        _bench = bench;
        _rows = before.Rows;
        _mass = before.Mass;
        _mean = before.Rows > 0 ? [.. before.Mean] : new double[features];
        _isTriangle = before.IsTriangle || TakesTriangle(before.Rows + newRows, features);
        _contrasts = bench.Matrix(before.AxisCount + (_isTriangle ? Math.Min(newRows, BlockRows) : newRows), features);
        _scatter = bench.Matrix(_isTriangle ? features : 0, features);
        _scatter.Clear();
        if (before.IsTriangle)
            AddTriangle(bench.Kernels, before.Spread, _scatter);
        for (; _waiting < before.AxisCount; _waiting++)
            before.Spread.AsSpan(_waiting * features, features).CopyTo(_contrasts[_waiting]);
    }

    /// <summary>Where the next row's features go, before <see cref="Add"/>.</summary>
    public Span<double> Next => _contrasts[_waiting];

    public static bool TakesTriangle(long rows, int features) => rows - 1 > features / 2;

    public static void AddTriangle(Kernels kernels, double[] triangle, Matrix upper)
    {
        for (int i = 0, start = 0; i < upper.Rows; start += upper.Rows - i++)
            kernels.AddScaled(upper[i][i..], 1, triangle.AsSpan(start, upper.Rows - i));
    }

    public void Add(double weight)
    {
        Span<double> contrast = Next;
        _bench.Kernels.AddScaled(contrast, -1, _mean);
        _bench.Kernels.AddScaled(_mean, weight / (_mass + weight), contrast);
        _bench.Kernels.Scale(contrast, Math.Sqrt(_mass * weight / (_mass + weight)), contrast);
        _waiting += _rows++ > 0 ? 1 : 0;
        _mass += weight;
        if (_isTriangle && _waiting == _contrasts.Rows)
            Flush();
    }

    public ClassSums Finish() => new(_rows, _mass, _mean, _isTriangle ? Triangle() : PrincipalAxes(), _isTriangle);

    private void Flush()
    {
        if (_waiting > 0)
            _bench.Algebra.Gram(_contrasts.RowRange(0, _waiting).T, _scatter, 1, accumulate: true);
        _waiting = 0;
    }

    private double[] Triangle()
    {
        Flush();
        double[] triangle = new double[ClassSums.TriangleLength(_mean.Length)];
        for (int i = 0, start = 0; i < _mean.Length; start += _mean.Length - i++)
            _scatter[i][i..].CopyTo(triangle.AsSpan(start));
        return triangle;
    }

    /// <summary>The contrasts in their order would give the rows back. The axes depend on the scatter alone.</summary>
    private double[] PrincipalAxes()
    {
        if (_waiting == 0)
            return [];
        Matrix contrasts = _contrasts.RowRange(0, _waiting);
        Matrix rotation = _bench.Matrix(_waiting, _waiting), axes = _bench.Matrix(_waiting, _mean.Length);
        _bench.Algebra.Gram(contrasts, rotation);
        _bench.Decompose(rotation, "a class's scatter");
        _bench.Algebra.Multiply(rotation, contrasts, axes);
        return axes.ToArray();
    }
}
