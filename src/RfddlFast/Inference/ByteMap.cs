using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>Checks a sample and rounds it to bytes, the same ones that training's kernels would give it.</summary>
internal sealed unsafe class ByteMap(SampleView view, FeatureScaling scaling, SimdPath path)
{
    private readonly FeatureScaling _scaling = scaling;
    private readonly ValueMap? _map = view.MapFor(path);
    private readonly Kernels _kernels = Kernels.For(path);
    private readonly ByteKernels _bytes = ByteKernels.For(path);
    private readonly QuickRounding? _quick =
        QuickRounding.For(path, scaling.Mean, scaling.Scale, scaling.Kind == Scaling.UnitNorm);

    /// <summary>The buffer has a place for each feature.</summary>
    [MethodImpl(Tuning.Hot)]
    public void Round(in Samples samples, int row, Span<double> buffer, Span<byte> bytes)
    {
        if (_quick is null || samples.IsSparse || samples.IsDouble || !TryQuickly(samples.Values<float>(row), buffer, bytes))
            RoundInDoubles(samples, row, buffer, bytes);
    }

    [MethodImpl(Tuning.Inline)]
    private bool TryQuickly(ReadOnlySpan<float> sample, Span<double> buffer, Span<byte> bytes)
    {
        fixed (float* values = sample)
        fixed (double* mapped = buffer)
        fixed (byte* rounded = bytes)
        {
            _map?.Apply((float*)mapped, values, sample.Length);
            return _quick!.TryRound(_map is null ? values : (float*)mapped, rounded);
        }
    }

    [MethodImpl(Tuning.Leaf)]
    private void RoundInDoubles(in Samples samples, int row, Span<double> buffer, Span<byte> bytes)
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
