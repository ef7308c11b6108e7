namespace RfddlFast.Model;

/// <summary>
/// A model of the direct scheme. A sample first becomes its signed square roots, if the summary says so. Without a curve,
/// the scaling and the read-out then work as in any linear model. With one, the scaling gives bytes, and the read-out
/// weighs their centred similarities to the anchors.
/// </summary>
internal sealed record DirectContent(
    RfddlOptions Options,
    int SampleCount,
    bool IsCalibrated,
    FeatureScaling Scaling,
    DirectSummary Summary,
    Curve? Curve,
    Head ReadOut,
    FamiliarityScale? Familiarity) : ModelContent(Options, SampleCount, IsCalibrated, Scaling)
{
    public override Head Head => ReadOut;

    public override int FeatureCount => Curve is null ? ReadOut.FeatureCount : Scaling.Mean.Length;
}
