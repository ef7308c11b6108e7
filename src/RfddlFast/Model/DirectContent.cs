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

    /// <summary>A model of pooled codes becomes one of the samples that the view codes.</summary>
    public DirectContent Behind(PatchView view) =>
        new(Options, SampleCount, IsCalibrated, Summary.WithCells(view.Cells), Chain with { View = view }, Familiarity)
        {
            Metadata = Metadata,
            NearCopyShare = NearCopyShare,
            Shape = view.Shape,
        };
}
