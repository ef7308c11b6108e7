using System.Collections.Immutable;
using RfddlFast.Simd;

namespace RfddlFast.Model;

/// <summary>The pooled codes of a sample's patches, under a dictionary that was learned without labels.</summary>
internal abstract record PatchView(PatchPlan Plan) : SampleView
{
    public const int MostChannels = 64;

    public SampleShape Shape => Plan.Shape;

    public int Cells => Plan.Cells;

    public abstract int FeatureCount { get; }

    /// <summary>The sides of the grids that training tries, the coarsest first.</summary>
    public abstract int[] Grids { get; }

    public abstract SampleShape PatchShape { get; }

    public abstract int AtomsPerBank { get; }

    public abstract int BankCount { get; }

    public static PatchView For(PatchPlan plan) =>
        plan.Shape.Kind == SampleKind.Picture ? new PicturePatches(plan) : new SignalPatches(plan);

    /// <summary>Why samples of this shape have no patches, or null if they have.</summary>
    public static string? Objection(SampleShape shape)
    {
        if (shape.Channels > MostChannels)
            return $"patches take up to {MostChannels} channels";
        return shape.Kind == SampleKind.Picture ? PicturePatches.ObjectionToSize(shape) : SignalPatches.ObjectionToSize(shape);
    }

    public override int InputCount(int features) => Shape.ValueCount;

    public PatchView WithCells(int cells) => For(Plan with { Cells = cells });

    public ImmutableArray<PatchAtom> Atoms() =>
    [
        .. Plan.Banks.SelectMany((bank, scale) => bank.Filters.Chunk(PatchShape.ValueCount)
            .Select(weights => new PatchAtom(PatchShape, 1 << scale, [.. weights]))),
    ];
}
