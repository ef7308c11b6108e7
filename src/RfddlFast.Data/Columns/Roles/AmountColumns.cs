using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Columns.Roles;

/// <summary>Finds the columns of money and percentages, so that they get their roles as numbers and not as text.</summary>
internal static class AmountColumns
{
    /// <summary>In fewer rows, labels such as 10% and 20% need not repeat.</summary>
    private const int FewestRows = 6;

    /// <summary>The table with bare numbers in those columns.</summary>
    public static TableShape Unmark(TableShape table, DatasetOptions options)
    {
        // By position, a column that a model left out is known by its text.
        if (!table.HasAmounts || options.Trained?.ColumnRoles.Contains((char)ColumnRole.Ignored) == true)
            return table;

        bool IsFeature(int column) => options.Trained is null
            ? IsMeasured(table, column)
            : !table.CellsOf(column).Any(cell => options.KnownLabels?.Contains(cell) == true);

        HashSet<int> columns = [.. Enumerable.Range(0, table.Width).Where(c => AreAmounts(table.CellsOf(c)) && IsFeature(c))];
        string Bare(string cell, int column) => columns.Contains(column) ? Amount.Parse(cell)?.Number ?? cell : cell;
        return columns.Count == 0 ? table : table with { Rows = table.Rows.ConvertAll(row => row.Select(Bare).ToArray()) };
    }

    public static bool AreAmounts(IEnumerable<string> cells) =>
        cells.Any(Amount.IsAmount) && cells.All(cell => Amount.IsAmount(cell) || !Cell.IsWord(cell));

    /// <summary>A few amounts that repeat are levels or classes, and so may many be where the label usually stands.</summary>
    private static bool IsMeasured(TableShape table, int column)
    {
        int different = table.CellsOf(column).Distinct().Count();
        bool seldomRepeat = table.Rows.Count >= FewestRows && different * 2 > table.Rows.Count + 1;
        bool isAtAnEnd = column == 0 || column == table.Width - 1;
        return table.TypeOf(column) != DeclaredType.Nominal
            && (seldomRepeat || (different > FeatureChooser.FewLevels && !isAtAnEnd));
    }
}
