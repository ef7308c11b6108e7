namespace RfddlFast.Model;

/// <summary>A model of the direct scheme.</summary>
internal sealed record DirectContent(
    RfddlOptions Options,
    int SampleCount,
    bool IsCalibrated,
    DirectSummary Summary,
    Chain Chain,
    FamiliarityScale? Familiarity) : ModelContent(Options, SampleCount, IsCalibrated)
{
    public override Chain Chain { get; } = Chain;

    public DirectContent WithChain(Chain chain) => new(Options, SampleCount, IsCalibrated, Summary, chain, Familiarity)
    {
        Metadata = Metadata,
        NearCopyShare = NearCopyShare,
        Shape = Shape,
    };

    /// <summary>A model of pooled codes becomes one of the samples that the view codes.</summary>
    public DirectContent Behind(PatchView view) =>
        WithChain(Chain with { View = view }) with { Summary = Summary.WithCells(view.Cells), Shape = view.Shape };
}
