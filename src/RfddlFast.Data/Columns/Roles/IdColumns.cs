using System.Globalization;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Columns.Roles;

/// <summary>Finds features that are probably ids. These give the label away in a file that was numbered class by class.</summary>
internal static class IdColumns
{
    private const int SmallestSerialNumber = 10_000;

    /// <summary>A warning about a column of numbers, or null.</summary>
    public static string? Suspect(TableShape table, int column)
    {
        string name = table.NameOf(column);
        if (CommonNames.IsSurelyLabel(name) || CommonNames.IsIdentifier(name)
            || (CommonNames.IsNamedLikeId(name) && !table.HoldsFractions(column)))
        {
            return $"{table.Describe(column)} was read as a feature. If it is none, leave it out with {OptionNames.Ignore}";
        }

        string? sign = table.CountsRows(column) ? "counts the rows" : HoldsIds(table, column) ? "looks like an id" : null;
        return sign is null
            ? null
            : $"{table.Describe(column)} {sign}. If it is no feature, leave it out with {OptionNames.Ignore}";
    }

    /// <summary>Whole numbers that differ, and are in order or evenly spaced, or are long and stand first.</summary>
    private static bool HoldsIds(TableShape table, int column)
    {
        List<long> values = [];
        foreach (string cell in table.CellsOf(column))
        {
            if (!long.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out long value))
                return false;
            values.Add(value);
        }

        long[] sorted = [.. values.Distinct().Order()];
        if (values.Count < TableShape.RowsToJudge || sorted.Length < 0.9 * values.Count)
            return false;
        if (column == 0 && sorted[sorted.Length / 10] >= SmallestSerialNumber)
            return true;
        bool isEvenlySpaced = sorted.Zip(sorted.Skip(1), (low, high) => high - low).Distinct().Count() == 1;
        return sorted.Length == values.Count && (isEvenlySpaced || values.SequenceEqual(sorted));
    }
}
