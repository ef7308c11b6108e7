using RfddlFast.Simd;

namespace RfddlFast.Model;

/// <summary>Each value's signed square root, which tames uneven light, counts and long tails.</summary>
internal sealed record RootsView : SampleView
{
    public override bool HasRoots => true;

    public override ValueMap MapFor(SimdPath path) => SignedRoots.For(path);
}
