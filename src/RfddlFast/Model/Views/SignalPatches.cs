using RfddlFast.Simd;

namespace RfddlFast.Model;

/// <summary>Seven taps of all a signal's channels, at every place and at dilations 1, 2, 4 and so on.</summary>
internal sealed record SignalPatches(PatchPlan Plan) : PatchView(Plan)
{
    private const int Shortest = 8, Longest = 20_000;

    public override int FeatureCount => Cells * (2 * AtomsPerBank * BankCount + Shape.Channels);

    public override int[] Grids => [1, 2, 4];

    public override SampleShape PatchShape => SampleShape.Signal(PatchSizes.Taps, Shape.Channels);

    public override int AtomsPerBank => PatchSizes.SignalAtoms;

    public override int BankCount => PatchSizes.Scales(Shape.Length);

    public static string? ObjectionToSize(SampleShape shape) =>
        shape.Length is >= Shortest and <= Longest ? null : $"patches need a length of {Shortest} to {Longest}";

    public override SampleCoder CoderFor(SimdPath path) => SignalCoder.For(path, Plan);
}
