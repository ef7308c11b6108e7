using RfddlFast.Simd;

namespace RfddlFast.Tests.Simd;

/// <summary>Each row kernel against a plain loop, at every length to 256, against a guard page on either side.</summary>
[Trait("Category", "Simd")]
public sealed unsafe class KernelTests : IDisposable
{
    private readonly GuardedMemory[] _memory = [new(), new(), new(), new()];
    private readonly Random _random = new(1);
    private readonly Kernels _kernels = Kernels.Best;

    private delegate void Case(Span<double> result, Span<double> x, Span<double> y, Span<double> z, double[] r, double[] a, double[] b, double[] c);

    public void Dispose() => Array.ForEach(_memory, memory => memory.Dispose());

    [Fact]
    public void Dot() => Sweep((result, x, y, z, r, a, b, c) => Assert.Equal(a.Zip(b, (p, q) => p * q).Sum(), _kernels.Dot(x, y), 1e-12));

    [Fact]
    public void Combine() => Sweep((result, x, y, z, r, a, b, c) =>
    {
        _kernels.Combine(result, 2, x, -3, y);
        Each(result, i => 2 * a[i] - 3 * b[i]);
    });

    [Fact]
    public void Multiply() => Sweep((result, x, y, z, r, a, b, c) =>
    {
        _kernels.Multiply(result, x, y);
        Each(result, i => a[i] * b[i]);
    });

    [Fact]
    public void Widen() => Sweep((result, x, y, z, r, a, b, c) =>
    {
        _kernels.Widen(result, _memory[1].Place(Array.ConvertAll(a, value => (float)value), atEnd: true));
        Each(result, i => (float)a[i]);
    });

    [Fact]
    public void Standardise() => Sweep((result, x, y, z, r, a, b, c) =>
    {
        _kernels.Standardise(result, 0.3, x, y, z);
        Each(result, i => (0.3 * a[i] - b[i]) * c[i]);
    });

    [Fact]
    public void AddMoments() => Sweep((result, x, y, z, r, a, b, c) =>
    {
        _kernels.AddMoments(result, x, y);
        Each(result, i => r[i] + b[i]);
        Each(x, i => a[i] + b[i] * b[i]);
    });

    [Fact]
    public void ExtendReach() => Sweep((result, x, y, z, r, a, b, c) =>
    {
        _kernels.ExtendReach(result, x, y);
        Each(result, i => Math.Max(r[i], Math.Abs(a[i] - b[i])));
    });

    [Fact]
    public void MoveTowards() => Sweep((result, x, y, z, r, a, b, c) =>
    {
        Assert.Equal(r.Select((drawn, i) => Math.Pow(a[i] - drawn + b[i], 2)).Sum(), _kernels.MoveTowards(result, x, y, 0.25), 1e-11);
        Each(result, i => r[i] + 0.25 * (a[i] - r[i] + b[i]));
    });

    [Fact]
    public void ToSquaredDistances() => Sweep((result, x, y, z, r, a, b, c) =>
    {
        double[] expected = [.. r.Select((product, i) => Math.Max(0.9 + a[i] - 2 * product, 0))];
        Assert.Equal(expected.Append(0).Max(), _kernels.ToSquaredDistances(result, 0.9, x), 1e-14);
        Each(result, i => expected[i]);
    });

    [Fact]
    public void MixRows() => Sweep((result, x, y, z, r, a, b, c) =>
    {
        fixed (double* matrix = _memory[1].Place([.. a, .. b, .. c], atEnd: true))
            _kernels.MixRows(result, [2, 0], [0.5, -2], matrix, a.Length);
        Each(result, i => 0.5 * c[i] - 2 * a[i]);
    });

    [Fact]
    public void MultiplyByPartition() => Sweep((result, x, y, z, r, a, b, c) =>
    {
        _kernels.Multiply(x, x, x);
        _kernels.MultiplyByPartition(result, x, [0, -3, -40, -1e9], [-1, -0.1, 0, -2]);
        Each(result, i => r[i] * (Math.Exp(-1) + Math.Exp(-3 * a[i] * a[i] - 0.1) + Math.Exp(-40 * a[i] * a[i]) + Math.Exp(-1e9 * a[i] * a[i] - 2)));
    });

    [Fact]
    public void SignedRoots() => Sweep((result, x, y, z, r, a, b, c) =>
    {
        RfddlFast.Simd.SignedRoots.For(SimdPaths.Best).Apply(result, x);
        Each(result, i => Math.Sign(a[i]) * Math.Sqrt(Math.Abs(a[i])));
    });

    [Fact]
    public void ToSimilarities() => Sweep((result, x, y, z, r, a, b, c) =>
    {
        _kernels.ToSimilarities(result, 0.3);
        Each(result, i => 1 / (1 + 0.3 * r[i]));
    });

    [Fact]
    public void Eliminate() => Sweep((result, x, y, z, r, a, b, c) =>
    {
        _kernels.Eliminate(result, x, 0.7, y, 0.2);
        Each(result, i => a[i] - 0.7 * r[i]);
        Each(y, i => b[i] + 0.2 * Math.Pow(a[i] - 0.7 * r[i], 2));
    });

    [Fact]
    public void Shift_and_Largest() => Sweep((result, x, y, z, r, a, b, c) =>
    {
        Assert.Equal(r.Sum(value => value - 3), _kernels.Shift(result, -3), 1e-11);
        Each(result, i => r[i] - 3);
        if (r.Length > 0)
            Assert.Equal(r.Max() - 3, _kernels.Largest(result));
    });

    [Fact]
    public void ExponentialMoments() => Sweep((result, x, y, z, r, a, b, c) =>
    {
        _kernels.Shift(x, -1);
        double Moment(int power) => a.Select((value, i) => b[i] * Math.Exp(4 * (value - 1)) * Math.Pow(value - 1, power)).Sum();
        (double sum, double first, double second) = _kernels.ExponentialMoments(4, x, y);
        Assert.Equal(Moment(0), sum, 1e-11);
        Assert.Equal(Moment(1), first, 1e-11);
        Assert.Equal(Moment(2), second, 1e-11);
    });

    [Fact]
    public void Transpose() => Sweep((result, x, y, z, r, a, b, c) =>
    {
        int rows = Enumerable.Range(1, 16).Last(divisor => a.Length % divisor == 0), columns = a.Length / rows;
        fixed (double* from = x, to = result)
            Transposition.Copy(from, columns, to, rows, rows, columns);
        Each(result, i => a[i % rows * columns + i / rows]);
    });

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void Norm_survives_extreme_sizes(double size) => Assert.Equal(5, _kernels.Norm([3 * size, 0, -4 * size]) / size, 1e-14);

    private static void Each(Span<double> actual, Func<int, double> expected)
    {
        for (int i = 0; i < actual.Length; i++)
        {
            if (!(Math.Abs(expected(i) - actual[i]) <= 4e-15))
                Assert.Fail($"Element {i} of {actual.Length} is {actual[i]}, not {expected(i)}.");
        }
    }

    private void Sweep(Case check)
    {
        for (int length = 0; length <= 256; length++)
        {
            foreach (bool atEnd in new[] { false, true })
            {
                double[][] arrays = [.. _memory.Select(_ => Enumerable.Range(0, length).Select(_ => 2 * _random.NextDouble() - 1).ToArray())];
                check(_memory[0].Place(arrays[0], atEnd), _memory[1].Place(arrays[1], atEnd), _memory[2].Place(arrays[2], atEnd),
                    _memory[3].Place(arrays[3], atEnd), arrays[0], arrays[1], arrays[2], arrays[3]);
            }
        }
    }
}
