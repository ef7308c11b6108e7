using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>Checks a sample and rounds it to bytes, by training's own kernels, so that both get the same bytes.</summary>
internal sealed class ByteMap(FeatureScaling scaling, bool usesRoots, SimdPath path)
{
    private readonly Kernels _kernels = Kernels.For(path);
    private readonly ByteKernels _bytes = ByteKernels.For(path);

    /// <summary>The buffer has a place for each feature.</summary>
    [MethodImpl(Tuning.Hot)]
    public void Round(in Samples samples, int row, Span<double> buffer, Span<byte> bytes)
    {
        double length = samples.CheckedNorm(row, buffer, _kernels);

        // The check has left a dense row of floats in the buffer, widened.
        ReadOnlySpan<double> sample = samples.IsSparse || samples.IsDouble ? samples.Dense(row, buffer, _kernels) : buffer;
        if (usesRoots)
        {
            _kernels.SignedRoots(buffer, sample);
            sample = buffer;
        }

        // A sparse row's length is taken again, because its entries alone add up in another order.
        double factor = 1;
        if (scaling.Kind == Scaling.UnitNorm)
            factor = FeatureScaling.Reciprocal(usesRoots || samples.IsSparse ? _kernels.Norm(sample) : length);
        _bytes.Round(bytes, factor, sample, scaling.Mean, scaling.Scale);
    }
}
