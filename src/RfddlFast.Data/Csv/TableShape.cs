namespace RfddlFast.Data.Csv;

/// <summary>What the first rows show of a table.</summary>
/// <param name="Names">The header, or null.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="Rows">The first samples, padded to the width.</param>
internal sealed record TableShape(string[]? Names, int Width, List<string[]> Rows)
{
    public IEnumerable<string> CellsOf(int column) => Rows.Select(row => row[column]);

    public bool HoldsText(int column) => CellsOf(column).Count(Cell.IsText) > CellsOf(column).Count(cell => Cell.IsNumber(cell));

    public string Describe(int column) =>
        Names?[column] is { Length: > 0 } name ? $"column {column + 1} {Phrases.Quote(name)}" : $"column {column + 1}";

    public string Describe(IEnumerable<int> columns) => Phrases.List(columns.Select(Describe));
}
