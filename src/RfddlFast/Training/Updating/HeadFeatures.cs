using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>What a chain's head weighs: a sample's scaled features, or its similarities to the anchors, not centred.</summary>
internal sealed class HeadFeatures
{
    private readonly ViewedFeatures _viewed;
    private readonly Kernels _kernels;
    private readonly Curve? _curve;
    private readonly BytePoints? _anchors;
    private readonly byte[] _rounded = [];

    public HeadFeatures(Chain chain, SimdPath path)
    {
        _viewed = new(chain, path);
        _kernels = Kernels.For(path);
        _curve = chain.Curve;
        Count = _curve?.AnchorCount ?? chain.FeatureCount;
        if (_curve is null)
            return;
        _anchors = BytePoints.Of(chain, path);
        _rounded = new byte[_anchors.SampleBytes];
        Array.Fill(_rounded, (byte)128);
    }

    public int Count { get; }

    public void OfSample(in Samples samples, int row, Span<double> features)
    {
        if (_anchors is null)
        {
            _viewed.ReadScaled(samples, row).CopyTo(features);
            return;
        }

        _anchors.Measure(_viewed.Read(samples, row), _rounded, features);
        _kernels.ToSimilarities(features, _curve!.Rate);
    }

    public void OfAnchor(int anchor, Span<double> features)
    {
        _curve!.Anchors.AsSpan(anchor * _anchors!.Features, _anchors.Features).CopyTo(_rounded);
        _anchors.Measure(_rounded, features);
        _kernels.ToSimilarities(features, _curve.Rate);
    }
}
