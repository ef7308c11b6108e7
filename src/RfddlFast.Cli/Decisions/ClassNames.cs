using System.Globalization;
using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Decisions;

/// <summary>Finds the class that a user has typed.</summary>
internal static class ClassNames
{
    /// <summary>The exact name, or else the only class that differs in letter case or is the same number.</summary>
    public static string Find(string typed, IReadOnlyCollection<string> labels, string place)
    {
        if (labels.Contains(typed))
            return typed;
        return labels.Where(label => MeansTheSame(label, typed.Trim())).ToArray() is [string only]
            ? only
            : throw new UsageException($"{place}: there is no class \"{typed}\". The classes are {ClassWording.List(labels)}.");
    }

    private static bool MeansTheSame(string label, string typed) =>
        label.Equals(typed, StringComparison.OrdinalIgnoreCase) || (NumberIn(label) is { } number && number == NumberIn(typed));

    private static decimal? NumberIn(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? number : null;
}
