using RfddlFast.Simd;

namespace RfddlFast.Model;

/// <summary>Every 4 × 4 patch of a picture, with all its channels.</summary>
internal sealed record PicturePatches(PatchPlan Plan) : PatchView(Plan)
{
    private const int Side = PatchSizes.Side, LongestSide = 256;

    public override int FeatureCount => Cells * Cells * (2 * AtomsPerBank + Shape.Channels);

    // A cell must reach a patch.
    public override int[] Grids =>
        Array.FindAll([1, 2, 4, 6], cells => cells < 2 * (Math.Min(Shape.Width, Shape.Height) - Side + 1));

    public override SampleShape PatchShape => SampleShape.Picture(Side, Side, Shape.Channels);

    public override int AtomsPerBank => PatchSizes.PictureAtoms;

    public override int BankCount => 1;

    public static string? ObjectionToSize(SampleShape shape) =>
        shape is { Width: >= Side and <= LongestSide, Height: >= Side and <= LongestSide }
            ? null
            : $"patches need sides of {Side} to {LongestSide} pixels";

    public override SampleCoder CoderFor(SimdPath path) => PictureCoder.For(path, Plan);
}
