namespace RfddlFast.Model;

/// <summary>
/// The way from a sample to its scores: view → scaling → curve → head. Without a curve, the head weighs the scaled
/// features. With one, the scaling gives bytes, and the head weighs their centred similarities to the anchors.
/// </summary>
internal sealed record Chain(SampleView View, FeatureScaling Scaling, Curve? Curve, Head Head)
{
    /// <summary>The features that the view gives.</summary>
    public int FeatureCount => Curve is null ? Head.FeatureCount : Scaling.Mean.Length;

    /// <summary>The values of a sample.</summary>
    public int InputCount => View.InputCount(FeatureCount);
}
