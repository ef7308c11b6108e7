using System.Collections.Immutable;

namespace RfddlFast;

/// <summary>What the direct scheme chose, and how well that did on training samples that were left out in turn.</summary>
public sealed class DirectSummary
{
    internal DirectSummary()
    {
    }

    /// <summary>Never <see cref="Boundary.Auto"/>.</summary>
    public Boundary Boundary => AnchorCount > 0 ? Boundary.Curved : Boundary.Linear;

    /// <summary>Never <see cref="FeatureView.Auto"/>.</summary>
    public FeatureView View => Cells > 0 ? FeatureView.Patches : FeatureView.Values;

    /// <summary>A side of the grid over which the patches' codes are pooled. It is 0 for the values.</summary>
    public int Cells { get; private set; }

    /// <summary>What <see cref="RfddlOptions.Best"/> tried, the cheapest first. It is empty for other options.</summary>
    public ImmutableArray<CandidateScore> Candidates { get; private set; } = [];

    /// <summary>Whether each value is replaced by its signed square root before the scaling.</summary>
    public bool UsesRoots { get; internal init; }

    /// <summary>Null for a linear boundary, and never <see cref="Metric.Auto"/>.</summary>
    public Metric? Metric { get; internal init; }

    /// <summary>At the anchors' mean distance, a similarity is 1 / (1 + steepness). Null for a linear boundary.</summary>
    public double? Steepness { get; internal init; }

    /// <summary>The points that a curved model compares each sample with. A linear one has 0.</summary>
    public int AnchorCount { get; internal set; }

    /// <summary>
    /// Whether gradient descent placed the anchors, which then are no training samples. The held-out figures are of rows that
    /// were held back from it, before a last phase that trained on most of them too.
    /// </summary>
    public bool HasLearnedAnchors => Candidates.Any(score => score is { IsChosen: true, HasLearnedAnchors: true });

    /// <summary>The regression's ridge, for features whose mean squared norm is 1. It is 0 with learned anchors.</summary>
    public double Ridge { get => HasLearnedAnchors ? 0 : field; internal init; }

    /// <summary>How soft labels become scores.</summary>
    public DecisionRule Rule { get; internal init; }

    /// <summary>The training samples that were held out: up to about 4000, of those whose class has another.</summary>
    public int HeldOutCount { get; internal set; }

    /// <summary>
    /// The share of the held-out samples that got their own label, or null if the model is not calibrated.
    /// The same samples made the choices, so it runs a little high.
    /// </summary>
    public double? HeldOutAccuracy { get; internal init; }

    /// <summary>
    /// The standard error of <see cref="HeldOutAccuracy"/>. Samples that are left out together count as one draw.
    /// </summary>
    public double? HeldOutStandardError => Context?.StandardError
        ?? (HeldOutAccuracy is { } accuracy ? Uncertainty.OfShare(accuracy, HeldOutCount) : null);

    /// <summary>
    /// What always answering the largest class scores on the held-out samples. Null if the model is not calibrated, or
    /// its file does not say.
    /// </summary>
    public double? ChanceAccuracy => Context?.ChanceAccuracy;

    /// <summary>
    /// Whether the held-out accuracy is three standard errors above <see cref="ChanceAccuracy"/>. It is the best of several
    /// candidates' figures, and one of those often passes two by luck.
    /// </summary>
    public bool? IsBetterThanChance =>
        Context is { } context ? HeldOutAccuracy > context.ChanceAccuracy + 3 * context.StandardError : null;

    /// <summary>The training samples' groups, each of which was left out whole. It is 0 without groups.</summary>
    public int GroupCount => Context?.GroupCount ?? 0;

    /// <summary>The held-out samples' mean log loss, or null if the model is not calibrated.</summary>
    public double? HeldOutLogLoss { get; internal init; }

    /// <summary>The training rows that <see cref="RfddlOptions.DropWrongLabels"/> left out, counted from 0 and rising.</summary>
    public ImmutableArray<int> DroppedRows { get; internal set; } = [];

    /// <summary>The updates since training. The held-out figures and the candidates are those from before them.</summary>
    public int UpdateCount { get; private set; }

    internal HeldOutContext? Context { get; set; }

    /// <summary>The model must be calibrated.</summary>
    internal CandidateScore ToScore(bool isChosen) => new(
        View, Cells, AnchorCount, HasLearnedAnchors: false,
        HeldOutAccuracy!.Value, HeldOutStandardError!.Value, HeldOutLogLoss!.Value, isChosen);

    internal DirectSummary With(HeldOutContext context) => Copy(copy => copy.Context = context);

    internal DirectSummary With(ImmutableArray<CandidateScore> candidates) => Copy(copy => copy.Candidates = candidates);

    internal DirectSummary WithCells(int cells) => Copy(copy => copy.Cells = cells);

    internal DirectSummary WithDropped(ImmutableArray<int> rows) => Copy(copy => copy.DroppedRows = rows);

    internal DirectSummary WithUpdates(int count) => Copy(copy => copy.UpdateCount = count);

    /// <summary>After one more update, which has left so many anchors and samples.</summary>
    internal DirectSummary Updated(int anchors, int samples) => Copy(copy =>
    {
        copy.UpdateCount++;
        copy.AnchorCount = anchors;
        copy.HeldOutCount = Math.Min(HeldOutCount, samples);
        copy.DroppedRows = [];
    });

    private DirectSummary Copy(Action<DirectSummary> change)
    {
        var copy = (DirectSummary)MemberwiseClone();
        change(copy);
        return copy;
    }
}
