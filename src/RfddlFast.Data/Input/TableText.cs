using RfddlFast.Data.Text;

namespace RfddlFast.Data.Input;

/// <summary>A table of another format as lines of CSV, so that all tables get their labels and features in one way.</summary>
/// <param name="rows">Cells from <see cref="Number"/> and <see cref="Words"/>, under their line or row in the file.</param>
/// <param name="warnings">Grows as the rows are read.</param>
internal sealed class TableText(IEnumerable<(long Number, string[] Cells)> rows, List<string> warnings)
{
    /// <summary>Empty unless the format gives each column a type.</summary>
    public ImmutableArray<DeclaredType> Types { get; init; } = [];

    /// <summary>Whether the format has its own missing value, so that a text such as "N/A" is a label.</summary>
    public bool HasOwnMissing { get; init; }

    /// <summary>Why some cells are missing, by their line and their column from 0. It grows as the rows are read.</summary>
    public Dictionary<(long Line, int Column), CellFault> Faults { get; init; } = [];

    /// <summary>A number as it is written, with one more zero where its point could pass for a thousands separator.</summary>
    public static string Number(string text) =>
        text is [.., '.', _, _, _] && NumberParser.TryParse(text, ',', out _) ? text + "0" : text;

    public static string Words(string text) => $"\"{text.ReplaceLineEndings(" ").Replace("\"", "\"\"")}\"";

    /// <summary>The lines, after one that declares the separator. Warnings move to the reader's list as they arise.</summary>
    public IEnumerable<(long Number, string Text)> ReadAll(List<string> readerWarnings)
    {
        yield return (0, "sep=,");
        foreach ((long number, string[] cells) in rows)
        {
            readerWarnings.AddRange(warnings);
            warnings.Clear();
            yield return (number, string.Join(',', cells));
        }

        readerWarnings.AddRange(warnings);
    }
}
