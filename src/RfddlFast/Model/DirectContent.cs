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
    public override Chain Chain => Links;

    /// <summary>The last link. Null answers the likeliest class.</summary>
    public DecisionPolicy? Decision { get; init; }

    /// <summary>How the held-out samples ranked, for each class. It is empty where the model has not kept that.</summary>
    public KeptCurve[] Curves { get; init; } = [];

    /// <summary>Null unless the anchors are training samples, and the model has kept which.</summary>
    public AnchorOrigins? Origins { get; init; }

    /// <summary>The training samples' mean features, where a linear unit-norm head has folded them away. Else empty.</summary>
    public float[] Centre { get; init; } = [];

    /// <summary>Null unless the model can be updated.</summary>
    public TrainingSums? Sums { get; init; }

    /// <summary>What training multiplied the rule's scores by. A file holds it only among the <see cref="Sums"/>.</summary>
    public double Sharpness { get; init; }

    private Chain Links { get; init; } = Chain;

    public DirectContent WithChain(Chain chain) => this with { Links = chain };

    /// <summary>A model of pooled codes becomes one of the samples that the view codes.</summary>
    public DirectContent Behind(PatchView view) =>
        WithChain(Chain with { View = view }) with { Summary = Summary.WithCells(view.Cells), Shape = view.Shape };

    /// <summary>Without what only an update needs.</summary>
    public DirectContent Stripped() => this with { Sums = null, Options = Options with { Updatable = false } };
}
