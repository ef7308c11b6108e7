using RfddlFast.Simd;

namespace RfddlFast.Model;

/// <summary>Anchors or landmarks, packed for the distances of one rounded sample at a time. Threads may share it.</summary>
internal sealed unsafe class BytePoints
{
    private readonly ByteKernels _kernels;
    private readonly AnchorKernel _kernel;
    private readonly FeatureScaling _scaling;
    private readonly Metric _metric;
    private readonly AlignedFloats _packed;

    public BytePoints(FeatureScaling scaling, Metric metric, byte[] points, SimdPath path)
    {
        _kernels = ByteKernels.For(path);
        _kernel = AnchorKernel.For(path, metric);
        _scaling = scaling;
        _metric = metric;
        Features = scaling.Mean.Length;
        Count = points.Length / Features;
        _packed = new AlignedFloats(checked((int)(_kernels.PackedBytes(Count, Features) / sizeof(float))));
        fixed (byte* plain = points)
            _kernels.Pack(metric, plain, Features, Count, Features, (byte*)_packed.First);
    }

    public int Count { get; }

    public int Features { get; }

    /// <summary>Of a rounded sample, with its padding.</summary>
    public int SampleBytes => ByteKernels.SampleBytes(Features);

    public static BytePoints Of(Chain curved, SimdPath path) =>
        new(curved.Scaling, curved.Curve!.Metric, curved.Curve.Anchors, path);

    public static BytePoints Of(Landmarks landmarks, SimdPath path) =>
        new(landmarks.Scaling, Metric.Euclidean, landmarks.Points, path);

    /// <summary>Some rows as points: their features under a chain's view, rounded by a scaling, with no padding.</summary>
    public static byte[] Round(Chain chain, FeatureScaling scaling, Samples samples, int[] rows, SimdPath path)
    {
        var features = new ViewedFeatures(chain, path);
        var kernels = ByteKernels.For(path);
        int width = chain.FeatureCount;
        byte[] points = new byte[rows.Length * width], rounded = new byte[ByteKernels.SampleBytes(width)];
        for (int k = 0; k < rows.Length; k++)
        {
            kernels.Round(rounded, 1, features.Read(samples, rows[k]), scaling.Mean, scaling.Scale);
            rounded.AsSpan(0, width).CopyTo(points.AsSpan(k * width));
        }

        return points;
    }

    /// <summary>Writes the distance to each point from a sample of <see cref="SampleBytes"/>.</summary>
    [MethodImpl(Tuning.Hot)]
    public void Measure(ReadOnlySpan<byte> rounded, Span<double> distances)
    {
        fixed (byte* sample = rounded[..SampleBytes])
        fixed (double* result = distances[..Count])
            _kernels.Distances(_metric, (byte*)_packed.First, Count, Features, sample, 1, result, Count);
        GC.KeepAlive(this);
    }

    /// <summary>The least of those distances. The scratch has two floats for each point, padded to whole groups.</summary>
    [MethodImpl(Tuning.Hot)]
    public float Nearest(byte* rounded, float* scratch)
    {
        if (AnchorKernel.Segments(Features) > 1)
        {
            Measure(new Span<byte>(rounded, SampleBytes), new Span<double>(scratch, Count));
            return (float)Least.Of((double*)scratch, Count);
        }

        _kernel.Measure((byte*)_packed.First, Count, Features, segment: 0, rounded, rows: 1, (int*)scratch, Count);
        GC.KeepAlive(this);
        return Least.Of((int*)scratch, Count);
    }

    /// <summary>The distances from <see cref="ViewedFeatures"/>, whose bytes it leaves in <paramref name="rounded"/>.</summary>
    public void Measure(ReadOnlySpan<double> features, Span<byte> rounded, Span<double> distances)
    {
        _kernels.Round(rounded, 1, features, _scaling.Mean, _scaling.Scale);
        Measure(rounded, distances);
    }
}
