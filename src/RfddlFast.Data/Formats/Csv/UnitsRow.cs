using RfddlFast.Data.Columns.Roles;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.Csv;

/// <summary>Tells a row of units or descriptions under the header from a sample with a fault.</summary>
internal static class UnitsRow
{
    /// <summary>It has words where the rows below have numbers, no number there itself, and no cell that they repeat.</summary>
    public static bool Matches(string[] cells, TableShape below)
    {
        static bool IsFigure(string cell) => Cell.IsValue(cell) || Amount.IsAmount(cell);

        bool HoldsNumbers(int column) =>
            below.CellsOf(column).Any(IsFigure) && below.CellsOf(column).All(cell => IsFigure(cell) || !Cell.IsWord(cell));

        if (cells.Any(IsFigure))
            return false;
        int[] words = [.. Enumerable.Range(0, Math.Min(cells.Length, below.Width)).Where(column => Cell.IsWord(cells[column]))];

        // A remark that every row has says nothing.
        bool Recurs(int column) => below.CellsOf(column).Contains(cells[column]) && below.CellsOf(column).Distinct().Count() > 1;

        if (words.Any(Recurs))
            return false;

        // One word among numbers, beside other text, is as likely a slip in a sample.
        int units = words.Count(HoldsNumbers);
        return units > 1 || (units == 1 && words.Length == 1 && below.Width > 1 && !CommonNames.IsSummary(cells[words[0]]));
    }
}
