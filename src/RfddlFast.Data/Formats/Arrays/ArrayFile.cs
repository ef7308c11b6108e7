using RfddlFast.Data.Errors;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Arrays;

/// <summary>The habits of a format that holds named arrays, and its words for messages.</summary>
/// <param name="Noun">What it calls an array.</param>
/// <param name="IsColumnMajor">Whether samples may lie in columns, and pictures run down theirs.</param>
/// <param name="FirstIndex">What its users count from, and so the first class of one-hot labels.</param>
/// <param name="SamplesCure">How to save samples that can be read.</param>
/// <param name="LabelsCure">How to save labels that can be read.</param>
internal sealed record ArrayFormat(string Noun, bool IsColumnMajor, int FirstIndex, string SamplesCure, string LabelsCure);

/// <summary>A file of named arrays, among which are the samples and perhaps the labels.</summary>
internal abstract class ArrayFile(string name, ArrayFormat format)
{
    private readonly Dictionary<string, ArrayName> _names = [];
    private LabelArrays? _labels;

    public string Name => name;

    public LabelArrays Labels => _labels ??= new(this);

    public ArrayFormat Format => format;

    public List<StoredArray> Variables { get; } = [];

    public string NameOf(string variable) => $"{format.Noun} {Phrases.Quote(variable)}";

    public string PlaceOf(StoredArray variable) => $"{name}, {NameOf(variable.Name)}";

    public ArrayName Parse(string variable)
    {
        if (!_names.TryGetValue(variable, out ArrayName? parsed))
            _names[variable] = parsed = new(variable);
        return parsed;
    }

    public StoredArray? TryFind(string variable) =>
        Variables.Find(array => array.Name == variable)
        ?? Variables.Find(array => array.Name.Equals(variable, StringComparison.OrdinalIgnoreCase));

    public StoredArray Find(string variable, string option) =>
        TryFind(variable) ?? throw Refuse($"it has no {NameOf(variable)}", $"Give one of these to {option}");

    /// <summary>A refusal that lists what the file holds.</summary>
    public DataFileException Refuse(string cause, string cure) =>
        new(name, Variables.Count == 0 ? $"{cause}; it is empty" : $"{cause}; it holds {List(Variables)}", cure);

    public DataFileException Doubt(string role, IEnumerable<StoredArray> candidates, string option) =>
        new(name, $"the {role} could be {List(candidates)}", $"Name them with {option}");

    public abstract SampleStore ReadSamples(StoredArray variable, bool samplesInColumns);

    /// <summary>A missing label is null or empty.</summary>
    public abstract List<string?> ReadLabels(StoredArray variable);

    private static string List(IEnumerable<StoredArray> arrays) => Phrases.List(arrays.Select(array => array.ToString()));
}
