using RfddlFast.Simd;

namespace RfddlFast.Tests.Simd;

/// <summary>The byte kernels against plain loops. Distances are whole numbers, so they must be equal.</summary>
[Trait("Category", "Simd")]
public sealed unsafe class ByteKernelTests
{
    private readonly Random _random = new(1);

    public static MatrixTheoryData<Metric, int> LongRows => new([Metric.Manhattan, Metric.Euclidean], [32_768, 33_100, 70_001]);

    [Fact]
    public void Rounding_is_half_up_and_clipped_at_every_length()
    {
        using GuardedMemory input = new(), output = new();
        for (int length = 1; length <= 256; length++)
        {
            double[] x = [.. Enumerable.Range(0, length).Select(j => j % 9 == 0 ? 1e200 * (j % 2 - 0.5) : _random.Next(-600, 600))];
            double[] centre = [.. x.Select(_ => (double)_random.Next(-4, 4))], scale = [.. x.Select(_ => 0.5)];
            Span<byte> bytes = output.Place(new byte[ByteKernels.SampleBytes(length)], atEnd: true);
            ByteKernels.For(SimdPaths.Best).Round(bytes, 0.5, input.Place(x, atEnd: true), centre, scale);

            IEnumerable<double> expected = x.Select((value, j) => Math.Clamp(Math.Floor((value / 2 - centre[j]) / 2 + 0.5), -127, 127));
            Assert.Equal(expected.Concat(new double[bytes.Length - length]), bytes.ToArray().Select(value => value - 128.0));
        }
    }

    [Theory]
    [InlineData(Metric.Manhattan)]
    [InlineData(Metric.Euclidean)]
    public void Distances_are_exact_at_every_length(Metric metric)
    {
        for (int features = 1; features <= 256; features++)
            Compare(metric, features, anchors: 1 + features % 37, rows: 1 + features % 8);
    }

    [Theory]
    [InlineData(Metric.Manhattan)]
    [InlineData(Metric.Euclidean)]
    public void Distances_are_exact_over_several_chunks_and_blocks(Metric metric) =>
        Compare(metric, 70, 2 * Tuning.AnchorChunk + 3, Tuning.DistanceBlockRows + 3);

    [Theory, MemberData(nameof(LongRows))]
    public void Distances_are_exact_where_an_int32_would_overflow(Metric metric, int features) => Compare(metric, features, 3, 3);

    /// <summary>The first two rows are the least byte and the greatest, and the rest are random.</summary>
    private AlignedFloats Rows(int count, int features)
    {
        int stride = ByteKernels.SampleBytes(features);
        var memory = new AlignedFloats(count * stride / sizeof(float));
        for (int i = 0; i < count * stride; i++)
        {
            int value = (i / stride) switch { 0 => 1, 1 => 255, _ => _random.Next(1, 256) };
            ((byte*)memory.First)[i] = (byte)(i % stride < features ? value : 128);
        }

        return memory;
    }

    private void Compare(Metric metric, int features, int anchors, int rows)
    {
        int stride = ByteKernels.SampleBytes(features);
        AlignedFloats anchorRows = Rows(anchors, features), sampleRows = Rows(rows, features);
        byte* a = (byte*)anchorRows.First, x = (byte*)sampleRows.First;
        double[] expected = new double[rows * anchors], found = new double[rows * anchors];
        for (int place = 0; place < expected.Length; place++)
        {
            for (int j = 0; j < features; j++)
            {
                int difference = Math.Abs(x[place / anchors * stride + j] - a[place % anchors * stride + j]);
                expected[place] += metric == Metric.Manhattan ? difference : difference * difference;
            }
        }

        foreach (ByteKernels kernels in AllKernels())
        {
            var packed = new AlignedFloats((int)(kernels.PackedBytes(anchors, features) / sizeof(float)));
            packed.Span.Fill(float.NaN);
            kernels.Pack(metric, a, stride, anchors, features, (byte*)packed.First);
            fixed (double* result = found)
                kernels.Distances(metric, (byte*)packed.First, anchors, features, x, rows, result, anchors);
            Assert.Equal(expected, found);
            GC.KeepAlive((packed, anchorRows, sampleRows));
        }
    }

    /// <summary>The best of this path, and those that a processor of the same width without dot products would take.</summary>
    private static IEnumerable<ByteKernels> AllKernels()
    {
        yield return ByteKernels.For(SimdPaths.Best);
        yield return SimdPaths.Best switch
        {
            SimdPath.Avx512 => With<Bytes512>(),
            SimdPath.Avx2 => With<Bytes256<WithoutDot>>(),
            _ => With<Bytes128<WithoutDot>>(),
        };

        static ByteKernels With<TBytes>()
            where TBytes : struct, IByteLanes<TBytes> =>
            new ByteKernels<Lanes128<double>>(AnchorKernel.For<TBytes>(Metric.Manhattan), AnchorKernel.For<TBytes>(Metric.Euclidean));
    }
}
