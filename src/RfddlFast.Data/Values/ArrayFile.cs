namespace RfddlFast.Data.Values;

/// <summary>The habits of a format that holds named arrays, and its words for messages.</summary>
/// <param name="Noun">What it calls an array.</param>
/// <param name="IsColumnMajor">Whether samples may lie in columns, and pictures run down theirs.</param>
/// <param name="SamplesCure">How to save samples that can be read.</param>
/// <param name="LabelsCure">How to save labels that can be read.</param>
internal sealed record ArrayFormat(string Noun, bool IsColumnMajor, string SamplesCure, string LabelsCure);

/// <summary>A file of named arrays, among which are the samples and perhaps the labels.</summary>
internal abstract class ArrayFile(string name, ArrayFormat format)
{
    public string Name => name;

    public ArrayFormat Format => format;

    public List<StoredArray> Variables { get; } = [];

    public string NameOf(string variable) => $"{format.Noun} {Phrases.Quote(variable)}";

    public string PlaceOf(StoredArray variable) => $"{name}, {NameOf(variable.Name)}";

    public abstract SampleStore ReadSamples(StoredArray variable, bool samplesInColumns);

    /// <summary>A missing label is null or empty.</summary>
    public abstract List<string?> ReadLabels(StoredArray variable);
}
