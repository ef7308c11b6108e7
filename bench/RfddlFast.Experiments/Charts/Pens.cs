namespace RfddlFast.Experiments.Charts;

/// <summary>How a method is drawn in every chart: ours thick, as printed dashed, and the controls dotted.</summary>
internal static class Pens
{
    public static Pen Of(string method) => method switch
    {
        "direct" => new("#1a9850", 2.6),
        "RFDDL-e" => new("#d62728", 2.6),
        "RFDDL-r" => new("#ff9a2e", 2.6),
        "RFDDL-e as printed" => Of("RFDDL-e") with { Dashes = "7 4" },
        "RFDDL-r as printed" => Of("RFDDL-r") with { Dashes = "7 4" },
        "nearest neighbour" => new("#8c564b", 1.8, "2 3"),
        "ridge" => new("#9467bd", 1.8, "2 3"),
        "LDA" => new("#000000", 1.8, "2 3"),
        _ => new("#7fa8cf"),
    };

    /// <summary>Fifteen colours could not be told apart, so the compared methods share one. The tables name them.</summary>
    public static string LegendName(string method) =>
        Array.Exists(Contenders.Compared, each => each.Name == method) ? "each compared method" : method;
}
