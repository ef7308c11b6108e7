namespace RfddlFast.Cli.Wording;

/// <summary>What the direct scheme chose and found, in plain words.</summary>
internal static class DirectWording
{
    public const string LearnedAnchors = "Gradient descent placed the anchors, so the model holds no training sample.";

    private const int MostFeaturesNamed = 8;

    /// <summary>Beside a class this large, a model can rank the samples well and still gain no accuracy.</summary>
    private const double DominantShare = 0.75;

    public static string Shape(DirectSummary direct) => direct.Metric is { } metric
        ? $"a curved boundary, by {metric} distance to {Anchors(direct.AnchorCount, direct.HasLearnedAnchors)}"
        : "a linear boundary";

    public static string Anchors(int count, bool areLearned) => areLearned ? $"{count} learned anchors" : $"{count} anchors";

    public static string Choice(DirectSummary direct, Scaling scaling, SampleShape? shape)
    {
        if (direct.View == FeatureView.Patches)
            return $"{Shape(direct)}, on features learned from patches and pooled over {Cells(direct.Cells, shape)}";
        string values = direct.UsesRoots ? "the square roots of the values" : "the values as given";
        return $"{Shape(direct)}, on {values} with {Words.Scaling[scaling]} scaling";
    }

    public static string Cells(int cells, SampleShape? shape) =>
        cells == 1 ? "1 cell" : shape?.Kind == SampleKind.Picture ? $"{cells}x{cells} cells" : $"{cells} cells";

    public static string Features(CandidateScore candidate, SampleShape? shape) =>
        candidate.View == FeatureView.Patches ? $"patches, {Cells(candidate.Cells, shape)}" : "values";

    public static string Boundary(CandidateScore candidate) =>
        candidate.AnchorCount == 0 ? "linear" : $"curved, {Anchors(candidate.AnchorCount, candidate.HasLearnedAnchors)}";

    public static string Accuracy(CandidateScore candidate) =>
        Figures.WithError(100 * candidate.HeldOutAccuracy, 100 * candidate.HeldOutStandardError);

    public static string HeldOut(DirectSummary direct)
    {
        if (direct.HeldOutAccuracy is not double accuracy)
            return $"unknown: too few {(direct.GroupCount > 0 ? "groups" : "samples")} to hold any out";
        string figure = Figures.WithError(100 * accuracy, 100 * direct.HeldOutStandardError);
        string method = (direct.GroupCount > 0, direct.HasLearnedAnchors) switch
        {
            (true, true) => "held back in whole groups until the last phase",
            (false, true) => "held back until the last phase",
            (true, false) => "with whole groups left out",
            (false, false) => "each left out in turn",
        };
        return $"{figure} of {direct.HeldOutCount} training samples, {method}";
    }

    /// <summary>What follows <see cref="HeldOut"/>, which knows nothing of a decision rule.</summary>
    public static string BeforeRule(RfddlModel<string> model) => model.Decision is null ? "" : ", for the likeliest class";

    /// <summary>The features that a model does not read, by the names that it remembers. Null if it reads them all.</summary>
    public static string? Ignored(RfddlModel<string> model)
    {
        var ignored = model.IgnoredFeatures;
        if (ignored.IsEmpty)
            return null;
        string count = $"{ignored.Length} of {model.FeatureCount} features";
        if (ignored.Length <= MostFeaturesNamed)
            return $"{count}: {Names(ignored)}";
        return model.FeatureCount - ignored.Length <= MostFeaturesNamed
            ? $"{count}: all but {Names(Enumerable.Range(0, model.FeatureCount).Except(ignored))}"
            : count;

        string Names(IEnumerable<int> features) => string.Join(", ", model.NameFeatures(features));
    }

    /// <summary>A sentence for a model that has learned nothing for certain, and otherwise null.</summary>
    public static string? AtChance(DirectSummary direct) => direct.IsBetterThanChance == false
        ? $"That is no better than chance: always answering the largest class scores {100 * direct.ChanceAccuracy:F2} %."
            + (direct.ChanceAccuracy >= DominantShare ? " With so large a class, the ROC AUC of rfddl validate tells more." : "")
        : null;

    /// <summary>The estimate comes from a grid, whose ends stand for all beyond them.</summary>
    public static string WrongShare(LabelAudit<string> beliefs) => beliefs.WrongShare switch
    {
        <= 0.005 => "0.5 % or less",
        >= 0.5 => "50 % or more",
        double share => $"about {100 * share:F0} %",
    };

    public static string Dropped(DirectSummary direct, Dataset? data)
    {
        int count = direct.DroppedRows.Length;
        string rows = string.Join(", ", direct.DroppedRows.Select(row => Row(row, data)));
        return count switch
        {
            0 => "no rows, as no label is probably wrong",
            1 => $"1 row whose label is probably wrong: {rows}",
            _ => $"{count} rows whose labels are probably wrong: {rows}",
        };
    }

    /// <summary>A row counted from 1. With the training data at hand, a picture gets its file's name too.</summary>
    public static string Row(int row, Dataset? data) =>
        data is { FileNames.IsEmpty: false } ? $"{row + 1} ({data.FileNames[row]})" : $"{row + 1}";
}
