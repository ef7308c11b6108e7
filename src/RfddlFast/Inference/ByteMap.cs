using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>Checks a sample and rounds it to bytes, by training's own kernels, so that both get the same bytes.</summary>
internal sealed class ByteMap(Chain chain, SimdPath path)
{
    private readonly FeatureScaling _scaling = chain.Scaling;
    private readonly ValueMap? _map = chain.View.MapFor(path);
    private readonly Kernels _kernels = Kernels.For(path);
    private readonly ByteKernels _bytes = ByteKernels.For(path);

    /// <summary>The buffer has a place for each feature.</summary>
    [MethodImpl(Tuning.Hot)]
    public void Round(in Samples samples, int row, Span<double> buffer, Span<byte> bytes)
    {
        double length = samples.CheckedNorm(row, buffer, _kernels);

        // The check has left a dense row of floats in the buffer, widened.
        ReadOnlySpan<double> sample = samples.IsSparse || samples.IsDouble ? samples.Dense(row, buffer, _kernels) : buffer;
        if (_map is not null)
        {
            _map.Apply(buffer, sample);
            sample = buffer;
        }

        // A sparse row's length is taken again, because its entries alone add up in another order.
        double factor = 1;
        if (_scaling.Kind == Scaling.UnitNorm)
            factor = FeatureScaling.Reciprocal(_map is not null || samples.IsSparse ? _kernels.Norm(sample) : length);
        _bytes.Round(bytes, factor, sample, _scaling.Mean, _scaling.Scale);
    }
}
