using RfddlFast.Data.Errors;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Columns.Roles;

/// <summary>What the first rows show of a table.</summary>
/// <param name="Names">The header, or null.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="Rows">The first samples, padded to the width.</param>
internal sealed record TableShape(string[]? Names, int Width, List<string[]> Rows)
{
    /// <summary>In fewer rows, values may all differ or fall into a pattern by chance.</summary>
    public const int RowsToJudge = 20;

    /// <summary>What the file itself declares of its columns.</summary>
    public OrangeHeader? Declared { get; init; }

    public bool IsDeclared => Declared is not null;

    /// <summary>Empty unless the format gives each column a type.</summary>
    public ImmutableArray<DeclaredType> Types { get; init; } = [];

    /// <summary>Whether any of the first rows holds money or a percentage.</summary>
    public bool HasAmounts { get; init; }

    public DeclaredType TypeOf(int column) => column < Types.Length ? Types[column] : DeclaredType.None;

    /// <summary>Among declared values, N/A and NULL are values like any other.</summary>
    public bool IsMissing(ReadOnlySpan<char> cell, int column) =>
        TypeOf(column) == DeclaredType.Nominal ? cell is "" or "?" : Cell.IsMissing(cell);

    /// <summary>Empty when there is no header.</summary>
    public string NameOf(int column) => Names?[column] ?? "";

    public IEnumerable<string> CellsOf(int column) => Rows.Select(row => row[column]);

    /// <summary>pandas and R write the row index with no name, and pandas reads that back as "Unnamed: 0".</summary>
    public bool IsIndex(int column) =>
        Names?[column] is { } name
        && ((column == 0 && name.Length == 0) || name.StartsWith("Unnamed: 0", StringComparison.Ordinal));

    public bool HoldsText(int column) =>
        CellsOf(column).Count(Cell.IsText) > CellsOf(column).Count(cell => Cell.IsNumber(cell))
        && (CellsOf(column).Any(Cell.IsWord) || !HoldsFractions(column));

    public bool HoldsFractions(int column) => CellsOf(column).Any(cell => Cell.IsNumber(cell) && !Cell.IsWholeNumber(cell));

    public bool IsBlank(int column) => CellsOf(column).All(cell => Cell.IsMissing(cell));

    public bool HoldsVectors(int column) => HoldsMostly(column, VectorCell.IsVector);

    public bool HoldsDates(int column) => HoldsMostly(column, TextKinds.Date.IsMatch);

    /// <summary>Whether it says which rows are for training and which for testing.</summary>
    public bool HoldsSplit(int column) => HoldsText(column) && CellsOf(column).All(TextKinds.Split.IsMatch);

    /// <summary>Whether it holds names or remarks, and nothing that could be meant as a number, such as "$5" or "5 kg".</summary>
    public bool HoldsOnlyWords(int column) =>
        HoldsText(column) && CellsOf(column).All(cell => Cell.IsMissing(cell) || char.IsLetter(cell[0]));

    public bool CountsRows(int column, int fewestRows = 10) =>
        Rows.Count >= fewestRows && (Cell.CountFrom(0, CellsOf(column)) || Cell.CountFrom(1, CellsOf(column)));

    public string Describe(int column) =>
        Names?[column] is { Length: > 0 } name ? $"column {column + 1} {Phrases.Quote(name)}" : $"column {column + 1}";

    public string Describe(IEnumerable<int> columns) => Phrases.List(columns.Select(Describe));

    /// <summary>The column as a flag takes it: by name where that needs no quotes, and otherwise by number.</summary>
    public string ToArgument(int column)
    {
        string name = NameOf(column);
        bool isPlain = name.Length > 0 && char.IsLetter(name[0]) && name.All(c => char.IsLetterOrDigit(c) || c == '_');
        return isPlain && Names!.Count(other => other == name) == 1 ? name : $"{column + 1}";
    }

    private bool HoldsMostly(int column, Func<string, bool> fits) =>
        HoldsText(column) && 2 * CellsOf(column).Count(fits) > CellsOf(column).Count(cell => !Cell.IsMissingNumber(cell));
}
