using RfddlFast.Data.Columns.Matching;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Columns.Roles;

/// <summary>Tells row numbers and features from features and a label, by what the model remembers of its training data.</summary>
internal static class ShiftedRows
{
    /// <summary>Whether the first of the columns is no feature, and the one in the label's place is.</summary>
    public static bool AreLikely(TableShape table, List<int> columns, int label, DatasetOptions options)
    {
        if (options.KnownLabels is not { } known)
            return false;
        int unknown = table.CellsOf(label).Count(cell => Cell.IsNumber(cell) && !known.Contains(cell));
        bool areMostUnknown = unknown * 2 > table.Rows.Count;
        if (options.Ranges is not { } ranges || ranges.Count != columns.Count - 1)
            return areMostUnknown && !options.RequireLabels;

        int shifted = CountOutside(table, columns.Skip(1), ranges);
        int plain = CountOutside(table, columns.Where(column => column != label), ranges);
        return areMostUnknown ? shifted < plain : unknown > 0 && 4 * shifted < plain;
    }

    private static int CountOutside(TableShape table, IEnumerable<int> columns, FeatureRanges ranges)
    {
        static bool IsOutside(string cell, FeatureRanges.Extent range) =>
            (NumberParser.TryParse(cell, '.', out double value) || NumberParser.TryParse(cell, ',', out value))
            && (value < range.Least || value > range.Greatest);

        return columns.Select((column, feature) => table.CellsOf(column).Count(cell => IsOutside(cell, ranges[feature]))).Sum();
    }
}
