namespace RfddlFast.Simd;

/// <summary>
/// Samples as bytes offset by 128, and their distances to anchors, which are exact and so the same on every path.
/// Training and prediction share these, so that a sample gets the same bytes in both.
/// </summary>
internal abstract unsafe class ByteKernels
{
    public static ByteKernels For(SimdPath path) => path.Specialise<Factory, ByteKernels>(new Factory(path));

    /// <summary>The bytes that a rounded sample takes, padding included. The padding is 128.</summary>
    [MethodImpl(Tuning.Inline)]
    public static int SampleBytes(int features) => Aligned.RoundUp(features, Tuning.Alignment);

    /// <summary>
    /// bytes = (factor·x − centre) ∘ scale, rounded half up and clipped to ±127. All <see cref="SampleBytes"/> are written.
    /// </summary>
    public abstract void Round(
        Span<byte> bytes, double factor, ReadOnlySpan<double> x, ReadOnlySpan<double> centre, ReadOnlySpan<double> scale);

    /// <summary>The bytes that <see cref="Pack"/> needs, for either metric.</summary>
    public abstract long PackedBytes(int anchors, int features);

    /// <summary>Lays out anchors that lie <paramref name="stride"/> apart. The destination starts on a cache line.</summary>
    public abstract void Pack(Metric metric, byte* anchors, nint stride, int count, int features, byte* packed);

    /// <summary>
    /// Writes a row of distances to all the anchors for each of <paramref name="rows"/> rounded samples, which lie
    /// <see cref="SampleBytes"/> apart. The rows of the result lie <paramref name="stride"/> apart.
    /// </summary>
    public abstract void Distances(
        Metric metric, byte* packed, int anchors, int features, byte* samples, int rows, double* result, nint stride);

    private readonly struct Factory(SimdPath path) : ISimdFactory<ByteKernels>
    {
        public ByteKernels Create<TFloats, TDoubles>()
            where TFloats : struct, ILanes<TFloats, float>
            where TDoubles : struct, ILanes<TDoubles, double> =>
            new ByteKernels<TDoubles>(AnchorKernel.For(path, Metric.Manhattan), AnchorKernel.For(path, Metric.Euclidean));
    }
}

internal sealed unsafe class ByteKernels<TLanes>(AnchorKernel manhattan, AnchorKernel euclidean) : ByteKernels
    where TLanes : struct, ILanes<TLanes, double>
{
    [MethodImpl(Tuning.Leaf)]
    public override void Round(
        Span<byte> bytes, double factor, ReadOnlySpan<double> x, ReadOnlySpan<double> centre, ReadOnlySpan<double> scale)
    {
        int length = x.Length;
        TLanes factors = TLanes.Broadcast(factor);
        fixed (byte* to = bytes[..SampleBytes(length)])
        fixed (double* from = x, minus = centre[..length], times = scale[..length])
        {
            nint j = 0;
            for (; j <= length - TLanes.Count; j += TLanes.Count)
                Round(to + j, (factors * TLanes.Load(from + j) - TLanes.Load(minus + j)) * TLanes.Load(times + j));
            int left = length - (int)j;
            if (left > 0)
            {
                TLanes centred = factors * TLanes.LoadFirst(from + j, left) - TLanes.LoadFirst(minus + j, left);
                Round(to + j, centred * TLanes.LoadFirst(times + j, left));
            }
        }

        bytes[length..SampleBytes(length)].Fill(128);
    }

    public override long PackedBytes(int anchors, int features) => AnchorKernel.PackedBytes(anchors, features);

    public override void Pack(Metric metric, byte* anchors, nint stride, int count, int features, byte* packed) =>
        KernelOf(metric).Pack(anchors, stride, count, features, packed);

    [MethodImpl(Tuning.Leaf)]
    public override void Distances(
        Metric metric, byte* packed, int anchors, int features, byte* samples, int rows, double* result, nint stride)
    {
        const int Rows = Tuning.DistanceBlockRows, Chunk = Tuning.AnchorChunk;
        AnchorKernel kernel = KernelOf(metric);
        float* stack = stackalloc float[Rows * Chunk + Aligned.Slack];
        int* block = (int*)Aligned.Up(stack);

        // A chunk of anchors stays in L2 while all the rows pass by.
        for (int first = 0; first < anchors; first += Chunk)
        {
            int count = Math.Min(Chunk, anchors - first);
            byte* chunk = packed + first * kernel.AnchorBytes(features);
            for (nint start = 0; start < rows; start += Rows)
            {
                int taken = Math.Min(Rows, rows - (int)start);
                for (int segment = 0; segment < AnchorKernel.Segments(features); segment++)
                {
                    kernel.Measure(chunk, count, features, segment, samples + start * SampleBytes(features), taken, block, Chunk);
                    for (int i = 0; i < taken; i++)
                        Widen(result + (start + i) * stride + first, block + i * Chunk, count, adds: segment > 0);
                }
            }
        }
    }

    [MethodImpl(Tuning.Inline)]
    private static void Round(byte* bytes, TLanes values)
    {
        TLanes raised = TLanes.Max(values + TLanes.Broadcast(0.5), TLanes.Broadcast(-127));
        TLanes.StoreFloorsAsBytes(bytes, TLanes.Min(raised, TLanes.Broadcast(127)));
    }

    [MethodImpl(Tuning.Leaf)]
    private static void Widen(double* result, int* distances, int count, bool adds)
    {
        nint k = 0;
        for (; k <= count - TLanes.Count; k += TLanes.Count)
            TLanes.Store(result + k, TLanes.LoadInt32(distances + k) + (adds ? TLanes.Load(result + k) : default));
        for (; k < count; k++)
            result[k] = distances[k] + (adds ? result[k] : 0);
    }

    private AnchorKernel KernelOf(Metric metric) => metric == Metric.Manhattan ? manhattan : euclidean;
}
