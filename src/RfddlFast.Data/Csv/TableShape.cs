using RfddlFast.Data.Text;

namespace RfddlFast.Data.Csv;

/// <summary>What the first rows show of a table.</summary>
/// <param name="Names">The header, or null.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="Rows">The first samples, padded to the width.</param>
internal sealed record TableShape(string[]? Names, int Width, List<string[]> Rows)
{
    public IEnumerable<string> CellsOf(int column) => Rows.Select(row => row[column]);

    public bool HoldsText(int column) => CellsOf(column).Count(Cell.IsText) > CellsOf(column).Count(cell => Cell.IsNumber(cell));

    /// <summary>Whether it holds names or remarks, and nothing that could be meant as a number, such as "$5" or "5 kg".</summary>
    public bool HoldsOnlyWords(int column) =>
        HoldsText(column) && CellsOf(column).All(cell => Cell.IsMissing(cell) || char.IsLetter(cell[0]));

    public bool CountsRows(int column) =>
        Rows.Count >= 10 && (Cell.CountFrom(0, CellsOf(column)) || Cell.CountFrom(1, CellsOf(column)));

    public string Describe(int column) =>
        Names?[column] is { Length: > 0 } name ? $"column {column + 1} {Phrases.Quote(name)}" : $"column {column + 1}";

    public string Describe(IEnumerable<int> columns) => Phrases.List(columns.Select(Describe));
}
