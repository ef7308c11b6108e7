using System.Buffers;
using System.Globalization;

namespace RfddlFast.Cli.Output;

/// <summary>Writes text as a CSV field that a spreadsheet shows and never runs.</summary>
internal static class CsvField
{
    // Semicolons and tabs are separators to some spreadsheets.
    private static readonly SearchValues<char> Special = SearchValues.Create("\",;\t\r\n");

    public static string Escape(string text)
    {
        if (IsFormula(text))
            text = "'" + text;

        bool needsQuotes = text.AsSpan().ContainsAny(Special) || text.AsSpan().Trim().Length != text.Length;
        return needsQuotes ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    // A sign alone is a common label, and no formula.
    private static bool IsFormula(string text) => text.AsSpan().Trim() is ['=' or '+' or '-' or '@', _, ..] && !IsNumber(text);

    private static bool IsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value);
}
