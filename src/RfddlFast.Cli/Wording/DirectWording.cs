namespace RfddlFast.Cli.Wording;

/// <summary>What the direct scheme chose and found, in plain words.</summary>
internal static class DirectWording
{
    public static string Shape(DirectSummary direct) => direct.Metric is { } metric
        ? $"a curved boundary, by {metric} distance to {direct.AnchorCount} anchors"
        : "a linear boundary";

    public static string Choice(DirectSummary direct, Scaling scaling)
    {
        string values = direct.UsesRoots ? "the square roots of the values" : "the values as given";
        return $"{Shape(direct)}, on {values} with {Words.Scaling[scaling]} scaling";
    }

    public static string HeldOut(DirectSummary direct) => direct.HeldOutAccuracy is double accuracy
        ? $"{100 * accuracy:F2} % of {direct.HeldOutCount} training samples, each left out in turn"
        : "unknown: too few samples to hold any out";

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
