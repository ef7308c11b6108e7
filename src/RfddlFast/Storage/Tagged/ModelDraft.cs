using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>A direct model in pieces, as sections deliver them in any order.</summary>
internal sealed class ModelDraft
{
    public (string[] Labels, IReadOnlyDictionary<string, string> Metadata)? Names { get; set; }

    public (RfddlOptions Options, int SampleCount, bool IsCalibrated, DirectSummary Summary)? Training { get; set; }

    public SampleView? View { get; set; }

    public ColumnsView? Columns { get; set; }

    public FeatureScaling? Scaling { get; set; }

    public Curve? Curve { get; set; }

    public Head? Head { get; set; }

    public FamiliarityScale? Familiarity { get; set; }

    public FamiliarityGuard? Guard { get; set; }

    public DecisionPolicy? Decision { get; set; }

    public TrainingSums? Sums { get; set; }

    /// <summary>Null if a piece is missing that every model has.</summary>
    public (DirectContent Content, string[] Labels)? Assemble()
    {
        if (Names is not var (labels, metadata) || Training is not { } training || Scaling is null || Head is null)
            return null;
        if (Guard is not null && Familiarity is null)
            return null;

        // Landmarks are scaled in the way of the chain.
        FamiliarityGuard? guard = Guard?.Landmarks is { } landmarks
            ? Guard with { Landmarks = landmarks with { Scaling = landmarks.Scaling with { Kind = Scaling.Kind } } }
            : Guard;
        FamiliarityScale? familiarity = Familiarity is null ? null : Familiarity with { Guard = guard };
        RfddlOptions options = training.Options with { Updatable = Sums is not null };
        SampleView view = View ?? SampleView.Values;
        var chain = new Chain(Columns is null ? view : Columns with { Then = view }, Scaling, Curve, Head);
        var content = new DirectContent(
            options, training.SampleCount, training.IsCalibrated, training.Summary, chain, familiarity)
        {
            Metadata = metadata,
            Decision = Decision,
            Sums = Sums,
        };
        return (chain.View is PatchView patches ? content.Behind(patches) : content, labels);
    }
}
