using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Columns.Coding;

/// <summary>A table's column and the features that it gives: one number, one for each level, or a whole vector.</summary>
/// <param name="Name">Empty when the table has no header.</param>
internal sealed record CodedColumn(string Name)
{
    /// <summary>The level that stands for every spelling of a missing value.</summary>
    public const string MissingLevel = "";

    /// <summary>Empty unless the column is one-hot coded.</summary>
    public ImmutableArray<string> Levels { get; init; } = [];

    /// <summary>0 unless each cell holds a vector.</summary>
    public int VectorLength { get; init; }

    public bool IsNumber => Levels.IsEmpty && VectorLength == 0;

    public int Width => IsNumber ? 1 : Levels.Length + VectorLength;

    public string NameFeature(int offset)
    {
        if (IsNumber)
            return Name;
        if (VectorLength > 0)
            return $"{Name}[{offset}]";
        return Levels[offset] == MissingLevel ? $"{Name}=(missing)" : $"{Name}={Levels[offset].ReplaceLineEndings(" ")}";
    }

    /// <summary>What to add to the column's place to point at one of its features.</summary>
    public string DescribeFeature(int offset)
    {
        if (IsNumber)
            return "";
        return VectorLength > 0 ? $", element {offset + 1}" : $", level {Phrases.Quote(Levels[offset])}";
    }
}
