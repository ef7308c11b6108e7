using RfddlFast.Simd;

namespace RfddlFast.Model;

/// <summary>
/// A sample's features in doubles: after a chain's view, and divided by their length under unit norm, but not yet centred.
/// It serves one thread, off the path of prediction.
/// </summary>
internal sealed unsafe class ViewedFeatures(Chain chain, SimdPath path)
{
    private readonly Kernels _kernels = Kernels.For(path);
    private readonly ValueMap? _map = chain.View.MapFor(path);
    private readonly SampleCoder? _coder = chain.View.CoderFor(path);
    private readonly double[] _values = new double[chain.InputCount];
    private readonly double[] _features = new double[chain.FeatureCount];
    private AlignedFloats? _scratch;

    /// <summary>They last until the next call.</summary>
    /// <exception cref="SampleException">The row cannot be used.</exception>
    public Span<double> Read(in Samples samples, int row)
    {
        samples.CheckedNorm(row, _values, _kernels);
        ReadOnlySpan<double> values = samples.Dense(row, _values, _kernels);
        if (_coder is not null)
            Code(values);
        else if (chain.View is ColumnsView view)
            Gather(values, view.Columns);
        else
            values.CopyTo(_features);

        _map?.Apply(_features, _features);
        if (chain.Scaling.Kind == Scaling.UnitNorm)
            _kernels.Scale(_features, FeatureScaling.Reciprocal(_kernels.Norm(_features)), _features);
        return _features;
    }

    /// <summary>As a linear head weighs them.</summary>
    public Span<double> ReadScaled(in Samples samples, int row)
    {
        Span<double> features = Read(samples, row);
        if (chain.Scaling.Kind != Scaling.UnitNorm)
            _kernels.Standardise(features, 1, features, chain.Scaling.Mean, chain.Scaling.Scale);
        if (!(_kernels.Norm(features) <= 1e100))
            SampleChecks.ThrowTooFar(row);
        return features;
    }

    private void Gather(ReadOnlySpan<double> values, int[] columns)
    {
        for (int k = 0; k < columns.Length; k++)
            _features[k] = values[columns[k]];
    }

    private void Code(ReadOnlySpan<double> values)
    {
        int scratchFloats = _coder!.ScratchFor(values);
        _scratch ??= new AlignedFloats(scratchFloats + Aligned.RoundUp(_features.Length, Aligned.Slack));
        float* first = _scratch.Value.First;
        _coder!.Code(values, 0, first, first + scratchFloats);
        _kernels.Widen(_features, new ReadOnlySpan<float>(first + scratchFloats, _features.Length));
        GC.KeepAlive(this);
    }
}
