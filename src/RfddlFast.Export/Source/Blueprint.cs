using RfddlFast.Simd;

namespace RfddlFast.Export.Source;

/// <summary>A model's links, laid flat for the writers.</summary>
internal sealed class Blueprint
{
    /// <exception cref="NotSupportedException">No export can carry the model.</exception>
    public Blueprint(RfddlModel<string> model)
    {
        var direct = model.Content as DirectContent;
        Chain = model.Content.Chain;
        Classes = [.. model.Labels];
        IsCalibrated = model.IsCalibrated;
        Decision = direct?.Decision;
        Familiarity = direct?.Familiarity;
        Input = new InputDescription(model);
        Columns = (Chain.View as ColumnsView)?.Columns;
        SampleView view = Chain.View is ColumnsView some ? some.Then : Chain.View;
        HasRoots = view is RootsView;
        Patches = Chain.View as PatchView;
        if (view is not (ValuesView or RootsView) && Patches is not (PicturePatches or SignalPatches))
            throw new NotSupportedException($"No export can carry the model's view, {view.GetType().Name}.");

        if (Chain.Curve is { } curve)
            Points = new(Chain.Scaling, curve.Metric, curve.Anchors);
        else if (Familiarity?.Guard?.Landmarks is { } landmarks)
            Points = new(landmarks.Scaling, Metric.Euclidean, landmarks.Points);
        if (FlatReach > 0 && Flatness.For(model.Shape, Inputs) is not null)
            FlatShape = model.Shape ?? SampleShape.Signal(Inputs);
        FloatInputs.Require(this);
        RoundingNoise.RequireUnused(this);
    }

    public Chain Chain { get; }

    public string[] Classes { get; }

    public bool IsCalibrated { get; }

    public DecisionPolicy? Decision { get; }

    public FamiliarityScale? Familiarity { get; }

    public InputDescription Input { get; }

    public int Inputs => Chain.InputCount;

    public int Features => Chain.FeatureCount;

    /// <summary>The inputs that are read. Null if all are.</summary>
    public int[]? Columns { get; }

    public bool HasRoots { get; }

    public PatchView? Patches { get; }

    public PatchPlan Plan => Patches!.Plan;

    /// <summary>A curved model's anchors, or a linear model's landmarks.</summary>
    public PointSet? Points { get; }

    /// <summary>What a linear head's features are centred and scaled by. Under unit norm the head has that folded in.</summary>
    public FeatureScaling? HeadScaling => Chain.Curve is null && Chain.Scaling.Kind != Scaling.UnitNorm ? Chain.Scaling : null;

    /// <summary>How the channels of a flat sample lie. Null if no sample counts as flat.</summary>
    public SampleShape? FlatShape { get; }

    public double FlatReach => Familiarity?.Guard?.FlatReach ?? 0;
}

/// <summary>Samples as bytes, one after another, with the scaling that rounds features to such bytes.</summary>
internal sealed record PointSet(FeatureScaling Scaling, Metric Metric, byte[] Bytes)
{
    public int Count => Bytes.Length / Scaling.Mean.Length;
}
