using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>Labels by a policy. That needs every score, so it bypasses the passes that only find the highest.</summary>
internal sealed unsafe class DecidingClassifier(Classifier rest, Decider decider, IFamiliarityMeter? meter)
    : Classifier(rest.Classes, rest.BlockRows, meter, decider)
{
    public override double Work(in Samples samples) => rest.Work(samples);

    [MethodImpl(Tuning.Hot)]
    public override int ScratchFloats(in Samples samples) => rest.ScratchFloats(samples);

    [MethodImpl(Tuning.Hot)]
    public override void Score(in Samples samples, int start, int rows, float* scratch, float* nearest = null) =>
        rest.Score(samples, start, rows, scratch, nearest);
}
