namespace RfddlFast.Data.Errors;

/// <summary>Puts a file's own text into a message, short and safe for a terminal.</summary>
internal static class Phrases
{
    private const int LongestQuote = 40;
    private const int LongestList = 12;

    public static string Quote(ReadOnlySpan<char> text)
    {
        string shown = text.Length > LongestQuote ? $"{text[..LongestQuote]}..." : text.ToString();
        return $"\"{string.Concat(shown.Select(c => char.IsControl(c) ? ' ' : c))}\"";
    }

    public static string List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        string shown = string.Join(", ", all.Take(LongestList));
        return all.Length > LongestList ? $"{shown} and {all.Length - LongestList} more" : shown;
    }
}
