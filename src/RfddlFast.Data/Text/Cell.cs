using System.Globalization;

namespace RfddlFast.Data.Text;

/// <summary>What a cell looks like, before the file's way of writing numbers is known.</summary>
internal static class Cell
{
    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell is "" or "?" or "NA" or "N/A" or "n/a" or "#N/A" or "<NA>" or "NaN" or "nan" or "NAN" or "NULL";

    /// <summary>None and null are good words for a class or a level, so they are missing only where a number belongs.</summary>
    public static bool IsMissingNumber(ReadOnlySpan<char> cell) => IsMissing(cell) || cell is "None" or "null";

    public static bool IsNumber(ReadOnlySpan<char> cell) =>
        NumberParser.TryParse(cell, '.', out _) || NumberParser.TryParse(cell, ',', out _);

    public static bool IsBoolean(ReadOnlySpan<char> cell) => bool.TryParse(cell, out _);

    /// <summary>Whether it could be a feature's value.</summary>
    public static bool IsValue(string cell) => IsNumber(cell) || IsBoolean(cell);

    public static bool IsText(string cell) => !IsValue(cell) && !IsMissing(cell);

    /// <summary>Text that could not stand in a column of numbers.</summary>
    public static bool IsWord(string cell) => !IsValue(cell) && !IsMissingNumber(cell) && !IsInfinite(cell);

    public static bool IsInfinite(string cell) =>
        cell.AsSpan().TrimStart("+-").Equals("inf", StringComparison.OrdinalIgnoreCase)
        || (double.TryParse(cell, CultureInfo.InvariantCulture, out double value) && double.IsInfinity(value));

    public static bool IsWholeNumber(ReadOnlySpan<char> cell) =>
        (NumberParser.TryParse(cell, ',', out double value, allowGroups: false) || NumberParser.TryParse(cell, '.', out value))
        && double.IsInteger(value);

    /// <summary>Whether the cells are consecutive integers from <paramref name="first"/>.</summary>
    public static bool CountFrom(int first, IEnumerable<string> cells) => cells.Index().All(
        cell => int.TryParse(cell.Item, CultureInfo.InvariantCulture, out int value) && value == first + cell.Index);
}
