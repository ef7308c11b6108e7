namespace RfddlFast.Simd;

/// <summary>
/// Samples as bytes offset by 128, and their distances to anchors, which are exact and so the same on every path.
/// Training and prediction share these, so that a sample gets the same bytes in both.
/// </summary>
internal unsafe class ByteKernels
{
    public static ByteKernels For(SimdPath path) => path == SimdPath.Portable ? new() : new();

    /// <summary>The bytes that a rounded sample takes, padding included.</summary>
    public static int SampleBytes(int features) => Aligned.RoundUp(features, Tuning.Alignment);

    /// <summary>
    /// bytes = (factor·x − centre) ∘ scale, rounded half up and clipped to ±127. All <see cref="SampleBytes"/> are written.
    /// </summary>
    public virtual void Round(
        Span<byte> bytes, double factor, ReadOnlySpan<double> x, ReadOnlySpan<double> centre, ReadOnlySpan<double> scale)
    {
        bytes[..SampleBytes(x.Length)].Fill(128);
        for (int j = 0; j < x.Length; j++)
            bytes[j] = (byte)(Math.Clamp(Math.Floor((factor * x[j] - centre[j]) * scale[j] + 0.5), -127, 127) + 128);
    }

    /// <summary>The bytes that <see cref="Pack"/> needs, for either metric.</summary>
    public virtual long PackedBytes(int anchors, int features) => (long)anchors * features;

    /// <summary>Lays out anchors that lie <paramref name="stride"/> apart. The destination starts on a cache line, and holds garbage.</summary>
    public virtual void Pack(Metric metric, byte* anchors, nint stride, int count, int features, byte* packed)
    {
        for (int i = 0; i < count; i++)
            Buffer.MemoryCopy(anchors + i * stride, packed + (nint)i * features, features, features);
    }

    /// <summary>
    /// Writes a row of distances to all the anchors for each of <paramref name="rows"/> rounded samples, which lie
    /// <see cref="SampleBytes"/> apart. The rows of the result lie <paramref name="stride"/> apart.
    /// </summary>
    public virtual void Distances(
        Metric metric, byte* packed, int anchors, int features, byte* samples, int rows, double* result, nint stride)
    {
        for (int i = 0; i < rows; i++, samples += SampleBytes(features), result += stride)
        {
            for (int k = 0; k < anchors; k++)
            {
                long total = 0;
                for (int j = 0; j < features; j++)
                {
                    int difference = Math.Abs(samples[j] - packed[(nint)k * features + j]);
                    total += metric == Metric.Manhattan ? difference : difference * difference;
                }

                result[k] = total;
            }
        }
    }
}
