namespace RfddlFast.Native;

/// <summary>rfddl_direct_summary. New fields go at the end.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly struct Summary(RfddlModel<int> model, DirectSummary direct)
{
    /// <summary>The struct as first released, which ended with has_familiarity.</summary>
    public const int FirstSize = 80;

    public const int Unknown = -1;

    public readonly double HeldOutAccuracy = direct.HeldOutAccuracy ?? Unknown;
    public readonly double HeldOutLogLoss = direct.HeldOutLogLoss ?? Unknown;
    public readonly double Ridge = direct.Ridge;
    public readonly double Steepness = direct.Steepness ?? 0;
    public readonly nuint HeldOutCount = (nuint)direct.HeldOutCount;
    public readonly nuint AnchorCount = (nuint)direct.AnchorCount;
    public readonly nuint DroppedCount = (nuint)direct.DroppedRows.Length;
    public readonly Boundary Boundary = direct.Boundary;
    public readonly Metric Metric = direct.Metric ?? Metric.Auto;
    public readonly Roots Roots = direct.UsesRoots ? Roots.On : Roots.Off;
    public readonly Scaling Scaling = model.Scaling;
    public readonly DecisionRule Rule = direct.Rule;
    public readonly int HasFamiliarity = model.HasFamiliarity ? 1 : 0;
    public readonly double HeldOutStandardError = direct.HeldOutStandardError ?? Unknown;
    public readonly double ChanceAccuracy = direct.ChanceAccuracy ?? Unknown;
    public readonly nuint GroupCount = (nuint)direct.GroupCount;
    public readonly int IsBetterThanChance = direct.IsBetterThanChance switch { true => 1, false => 0, null => Unknown };

    // It fills the padding.
    public readonly int Reserved;
    public readonly FeatureView View = direct.View;
    public readonly int Cells = direct.Cells;
    public readonly nuint CandidateCount = (nuint)direct.Candidates.Length;
    public readonly nuint IgnoredCount = (nuint)model.IgnoredFeatures.Length;
    public readonly int HasLearnedAnchors = direct.HasLearnedAnchors ? 1 : 0;
    public readonly int HasHeldOutCurves = model.HasHeldOutCurves ? 1 : 0;
    public readonly int IsUpdatable = model.IsUpdatable ? 1 : 0;
    public readonly int UpdateCount = direct.UpdateCount;
}
