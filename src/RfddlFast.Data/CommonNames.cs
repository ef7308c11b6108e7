namespace RfddlFast.Data;

/// <summary>The names that people give to their labels, samples, row numbers and totals.</summary>
internal static class CommonNames
{
    /// <summary>A name that means the label and nothing else.</summary>
    public static bool IsSurelyLabel(string name) => IsOneOf(name, "label", "labels", "class", "classes", "target", "gnd");

    /// <summary>Also names, such as y, that a feature might have.</summary>
    public static bool IsLabel(string name) =>
        IsSurelyLabel(name) || IsOneOf(name, "y", "category", "species", "digit", "outcome", "targets");

    public static bool IsSamples(string name) => IsOneOf(name, "x", "fea", "features", "data", "samples", "images");

    public static bool IsIdentifier(string name) => IsOneOf(name, "id", "index", "row");

    public static bool IsSummary(string label) => IsOneOf(label, "total", "totals", "grand total", "sum", "mean", "average");

    private static bool IsOneOf(string name, params ReadOnlySpan<string> names) =>
        names.Contains(name, StringComparer.OrdinalIgnoreCase);
}
