using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>A sample's distance from the nearest of a linear model's landmarks.</summary>
internal sealed unsafe class NearestLandmark(SampleView view, Landmarks landmarks, SimdPath path)
{
    private readonly ByteMap _input = new(view, landmarks.Scaling, path);
    private readonly BytePoints _points = BytePoints.Of(landmarks, path);

    /// <summary>The rounded sample, and then room for rounding it, which the distances take over.</summary>
    public int ScratchFloats { get; } = ByteKernels.SampleBytes(landmarks.Scaling.Mean.Length) / sizeof(float)
        + 2 * Math.Max(landmarks.Scaling.Mean.Length, Aligned.RoundUp(landmarks.Count, AnchorKernel.WidestGroup));

    [MethodImpl(Tuning.Hot)]
    public float Distance(in Samples samples, int row, float* scratch)
    {
        int bytes = _points.SampleBytes;
        float* rest = scratch + bytes / sizeof(float);
        _input.Round(samples, row, new Span<double>(rest, _points.Features), new Span<byte>(scratch, bytes));
        return _points.Nearest((byte*)scratch, rest);
    }
}
