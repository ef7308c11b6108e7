using System.Text.RegularExpressions;

namespace RfddlFast.Data.Columns.Roles;

/// <summary>The names that people give to their labels, samples, row numbers and totals.</summary>
internal static partial class CommonNames
{
    private static readonly string[] Summaries = ["total", "totals", "grand total", "subtotal", "sum", "mean", "average"];

    /// <summary>A name that means the label and nothing else.</summary>
    public static bool IsSurelyLabel(string name) => IsOneOf(name, "label", "labels", "class", "classes", "target", "gnd");

    /// <summary>Also names, such as y, that a feature might have.</summary>
    public static bool IsLabel(string name) =>
        IsSurelyLabel(name) || IsOneOf(name, "y", "category", "species", "digit", "outcome", "diagnosis", "targets");

    public static bool IsSamples(string name) => IsOneOf(name, "x", "fea", "features", "data", "samples", "images");

    public static bool IsIdentifier(string name) => IsOneOf(name, "id", "index", "row");

    /// <summary>A plain "weight" is more often a mass.</summary>
    public static bool IsSampleWeight(string name) => WordsOf(name) is [string first, string last]
        && IsOneOf(first, "sampling", "row", "instance", "case", "obs", "sample") && IsOneOf(last, "weight", "weights");

    /// <summary>Names that suggest a label less surely, such as Survived or class_id.</summary>
    public static bool HintsAtLabel(string name) =>
        IsOneOf(name, "survived", "churn", "emotion", "sentiment", "result", "response", "disease", "fraud", "spam")
        || WordsOf(name).Any(word => IsSurelyLabel(word) || IsOneOf(word, "outcome", "diagnosis"));

    /// <summary>Names of columns of words that usually describe a sample, or say which part of the data it is in.</summary>
    public static bool IsFeature(string name) => WordsOf(name).Any(word => IsOneOf(
        word, "sex", "gender", "age", "race", "ethnicity", "colour", "color", "country", "city", "region", "state",
        "month", "day", "smoker", "smoking", "married", "marital", "education", "occupation", "job", "embarked",
        "site", "batch", "source", "split", "set", "subset", "fold", "partition", "usage"));

    /// <summary>Also such names as patient_id, PassengerId and No.</summary>
    public static bool IsNamedLikeId(string name) =>
        IsIdentifier(name)
        || IsOneOf(name.TrimEnd('.'), "no", "nr", "#", "idx", "s.no", "sno", "serial", "rownames", "rowid", "userid", "patientid")
        || WordsOf(name) switch
        {
            [.., string last] when IsOneOf(last, "id", "uid", "uuid", "identifier") => true,
            [string first, _, ..] when IsOneOf(first, "id") => true,
            [string first, .., string last] => IsOneOf(last, "no", "nr", "num", "number")
                && IsOneOf(first, "row", "serial", "sample", "case", "record", "patient", "subject", "customer", "sl", "sr"),
            _ => false,
        };

    /// <summary>Asked of every row, so it takes no copy.</summary>
    public static bool IsSummary(ReadOnlySpan<char> cell)
    {
        ReadOnlySpan<char> word = cell.TrimEnd(':');
        foreach (string summary in Summaries)
        {
            if (word.Equals(summary, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }

    private static string[] WordsOf(string name) => [.. Word().Matches(name).Select(match => match.Value)];

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})")]
    private static partial Regex Word();

    private static bool IsOneOf(string name, params ReadOnlySpan<string> names) =>
        names.Contains(name, StringComparer.OrdinalIgnoreCase);
}
