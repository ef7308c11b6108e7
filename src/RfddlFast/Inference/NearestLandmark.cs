using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>A sample's distance from the nearest of a linear model's landmarks.</summary>
internal sealed unsafe class NearestLandmark(SampleView view, Landmarks landmarks, SimdPath path)
{
    private readonly ByteMap _input = new(view, landmarks.Scaling, path);
    private readonly BytePoints _points = BytePoints.Of(landmarks, path);

    public int ScratchFloats => _points.SampleBytes / sizeof(float) + 2 * (_points.Features + _points.Count);

    [MethodImpl(Tuning.Hot)]
    public float Distance(in Samples samples, int row, float* scratch)
    {
        var rounded = new Span<byte>(scratch, _points.SampleBytes);
        double* distances = (double*)((byte*)scratch + rounded.Length);
        _input.Round(samples, row, new Span<double>(distances + _points.Count, _points.Features), rounded);
        _points.Measure(rounded, new Span<double>(distances, _points.Count));
        return (float)Least.Of(distances, _points.Count);
    }
}
