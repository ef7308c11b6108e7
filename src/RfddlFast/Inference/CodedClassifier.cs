using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>Codes whole samples by a view, and has the rest of the chain score their features.</summary>
internal sealed unsafe class CodedClassifier(SampleCoder coder, int values, Classifier rest, IFamiliarityMeter? meter)
    : Classifier(rest.Classes, rest.BlockRows, meter)
{
    // Coding a value costs about as much as so many of a linear model's weights.
    private const double WorkPerValue = 250;

    private readonly int _features = coder.FeatureCount;
    private readonly int _featureFloats = Aligned.RoundUp(coder.FeatureCount, Aligned.Slack);

    public override double Work(in Samples samples) =>
        WorkPerValue * samples.Count * values + rest.Work(Features(null, samples.Count));

    [MethodImpl(Tuning.Hot)]
    public override int ScratchFloats(in Samples samples) =>
        SharedFloats(samples) + Math.Min(samples.Count, BlockRows) * _featureFloats;

    [MethodImpl(Tuning.Hot)]
    public override void Score(in Samples samples, int start, int rows, float* scratch, float* nearest = null)
    {
        float* features = scratch + SharedFloats(samples);
        for (int i = 0; i < rows; i++)
            coder.Code(samples, start + i, scratch, features + i * _featureFloats);
        rest.Score(Features(features, rows), 0, rows, scratch, nearest);
    }

    /// <summary>The coder is done with its scratch before the rest begins, so they share it.</summary>
    [MethodImpl(Tuning.Inline)]
    private int SharedFloats(in Samples samples) => Aligned.RoundUp(
        Math.Max(coder.ScratchFor(samples), rest.ScratchFloats(Features(null, samples.Count))), Aligned.Slack);

    [MethodImpl(Tuning.Inline)]
    private Samples Features(float* first, int rows) =>
        new(ref Unsafe.AsRef<byte>(first), isDouble: false, rows, _features, _featureFloats);
}
