using RfddlFast.Data.Text;

namespace RfddlFast.Data.Columns.Roles;

/// <summary>Finds the label among some columns. Each method gives null unless exactly one fits.</summary>
internal sealed class LabelFinder(TableShape table, Lookahead<CsvRecord> records, bool mayReadAll)
{
    /// <summary>Fewer rows need not repeat a label.</summary>
    private const int RowsToTellMeasurements = 6;

    public int? ByName(List<int> columns, string? remembered = null) =>
        Named(columns, name => name.Length > 0 && name.Equals(remembered, StringComparison.OrdinalIgnoreCase))
        ?? Named(columns, CommonNames.IsSurelyLabel);

    public int? ByText(List<int> columns) => Only(TextColumns(columns));

    public int? ByNameOrText(List<int> columns) =>
        ByName(columns)
        ?? ByText(columns)
        ?? Named(columns.Where(column => !table.HoldsFractions(column)), CommonNames.IsLabel)
        ?? ByVariety(TextColumns(columns));

    /// <summary>The first or last column, where only one of them holds a few whole numbers that repeat.</summary>
    /// <remarks>A file sorted by class shows that only as a whole, so this reads ahead to the end.</remarks>
    public int? ByWholeNumbers(List<int> columns)
    {
        if (!mayReadAll || columns.Count < 2 || columns.Exists(column => table.HoldsText(column) && !IsMeasurement(column)))
            return null;
        var seen = new Dictionary<int, HashSet<string>> { [columns[0]] = [], [columns[^1]] = [] };
        int rows = 0;
        foreach (CsvRecord record in records.Peek().Where(record => !record.IsComment))
        {
            using var fields = new CsvFields(record);
            rows++;
            foreach ((int column, HashSet<string> values) in seen)
            {
                if (Cell.IsWholeNumber(fields[column]) || Cell.IsBoolean(fields[column]))
                    values.Add(fields[column].ToString());
                else if (Cell.IsNumber(fields[column]))
                    seen.Remove(column);
            }

            if (seen.Count == 0)
                break;
        }

        return Only(seen.Keys.Where(column => seen[column].Count > 1 && seen[column].Count * 2 <= rows + 1));
    }

    private static int? Only(IEnumerable<int> columns) => columns.Take(2).ToArray() is [int only] ? only : null;

    /// <summary>The columns of text that could be classes. Words go before figures such as 18-25.</summary>
    private List<int> TextColumns(List<int> columns)
    {
        List<int> texts = columns.FindAll(column => table.HoldsText(column) && !IsIdentifier(column) && !IsMeasurement(column));
        return texts.FindAll(column => !HoldsFigures(column)) is { Count: > 0 } words ? words : texts;
    }

    /// <summary>A remark that is the same in every row of the file tells no classes apart.</summary>
    private int? ByVariety(List<int> columns)
    {
        if (!mayReadAll || columns.Count < 2)
            return null;
        HashSet<int> varied = [];
        foreach (CsvRecord record in records.Peek().Where(record => !record.IsComment).TakeWhile(_ => varied.Count < 2))
        {
            using var fields = new CsvFields(record);
            foreach (int column in columns)
            {
                if (!fields[column].SequenceEqual(table.Rows[0][column]))
                    varied.Add(column);
            }
        }

        return Only(varied);
    }

    /// <summary>Digits with marks and no letters, such as (0.47), 45%, $5 or 12:30.</summary>
    private bool HoldsFigures(int column) =>
        table.CellsOf(column).All(cell => !Cell.IsText(cell) || (cell.Any(char.IsDigit) && !cell.Any(char.IsLetter)));

    /// <summary>
    /// Figures that seldom repeat are a feature in a spelling that cannot be read, and must not pass for the label.
    /// </summary>
    private bool IsMeasurement(int column) =>
        table.Rows.Count >= RowsToTellMeasurements && HoldsFigures(column)
        && table.CellsOf(column).Distinct().Count() * 2 > table.Rows.Count + 1;

    private int? Named(IEnumerable<int> columns, Func<string, bool> fits) =>
        table.Names is { } names ? Only(columns.Where(column => fits(names[column]))) : null;

    private bool IsIdentifier(int column) =>
        (table.Names is { } names && CommonNames.IsIdentifier(names[column]))
        || (table.Rows.Count >= TableShape.RowsToJudge && column != table.Width - 1
            && table.CellsOf(column).Distinct().Count() == table.Rows.Count);
}
