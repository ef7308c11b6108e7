using System.Globalization;

namespace RfddlFast.Data.Columns.Coding;

/// <summary>How a table's cells become features and labels, where that takes more than reading each as it stands.</summary>
internal sealed record TableCoding
{
    public static TableCoding None { get; } = new();

    /// <summary>The columns that give the features, in order. Empty when each of them is one number.</summary>
    public ImmutableArray<CodedColumn> Columns { get; init; } = [];

    /// <summary>The columns of a one-hot label, each with the class that it marks. Empty when the label is one column.</summary>
    public ImmutableArray<(string Name, string Class)> LabelColumns { get; init; } = [];

    /// <summary>Whether the label NA is a class, and not a missing label.</summary>
    public bool HasNaClass { get; init; }

    /// <summary>Reads what <see cref="Format"/> wrote. Anyone may write metadata, so what does not fit gives none.</summary>
    public static TableCoding Parse(string? text, int featureCount)
    {
        List<CodedColumn> columns = [];
        List<(string, string)> labelColumns = [];
        bool hasNaClass = false;
        foreach (string line in text?.Split('\n') ?? [])
        {
            switch (Array.ConvertAll(line.Split(' '), Uri.UnescapeDataString))
            {
                case ["number", string name]:
                    columns.Add(new(name));
                    break;
                case ["levels", string name, .. string[] levels]
                    when levels.Length > 0 && levels.Distinct().Count() == levels.Length:
                    columns.Add(new(name) { Levels = [.. levels] });
                    break;
                case ["vector", string name, string size]
                    when int.TryParse(size, CultureInfo.InvariantCulture, out int length) && length > 0:
                    columns.Add(new(name) { VectorLength = length });
                    break;
                case ["class", string name, string label]:
                    labelColumns.Add((name, label));
                    break;
                case ["na-class"]:
                    hasNaClass = true;
                    break;
                default:
                    return None;
            }
        }

        bool fits = columns.Count == 0 || columns.Sum(column => (long)column.Width) == featureCount;
        return fits ? new() { Columns = [.. columns], LabelColumns = [.. labelColumns], HasNaClass = hasNaClass } : None;
    }

    /// <summary>A line for each column, of words that are percent-encoded.</summary>
    public string Format()
    {
        List<string[]> lines = [.. Columns.Select(WordsOf)];
        lines.AddRange(LabelColumns.Select(column => new[] { "class", column.Name, column.Class }));
        if (HasNaClass)
            lines.Add(["na-class"]);
        return string.Join('\n', lines.Select(words => string.Join(' ', words.Select(Uri.EscapeDataString))));
    }

    /// <summary>The number of columns that give so many features.</summary>
    public int CountColumns(int featureCount) => Columns.IsEmpty ? featureCount : Columns.Length;

    /// <summary>Whether the columns give the same features in the same order, whatever they are called.</summary>
    public bool HasColumnsOf(TableCoding other) =>
        Columns.Length == other.Columns.Length
        && Columns.Zip(other.Columns).All(
            pair => pair.First.VectorLength == pair.Second.VectorLength && pair.First.Levels.SequenceEqual(pair.Second.Levels));

    private static string[] WordsOf(CodedColumn column) => column switch
    {
        { IsNumber: true } => ["number", column.Name],
        { VectorLength: > 0 } => ["vector", column.Name, column.VectorLength.ToString(CultureInfo.InvariantCulture)],
        _ => ["levels", column.Name, .. column.Levels],
    };
}
