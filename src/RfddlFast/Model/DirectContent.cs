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
}
