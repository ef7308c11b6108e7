using System.Globalization;
using System.Numerics;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Columns.Matching;

/// <summary>A model's labels, to which a file's are matched.</summary>
internal sealed class KnownLabels(ImmutableArray<string> labels)
{
    private readonly HashSet<string> _labels = [.. labels];

    public int Count => labels.Length;

    public bool Contains(string label) => _labels.Contains(label) || Match(label) is not null;

    /// <summary>Respells each unknown label that means exactly one known label, as 1.0 means 1 and TRUE means True.</summary>
    public ImmutableArray<string> Respell(ImmutableArray<string> found)
    {
        Dictionary<string, string> spellings = found.Distinct().ToDictionary(
            label => label, label => _labels.Contains(label) ? label : Match(label) ?? label);
        return ImmutableArray.CreateRange(found, label => spellings[label]);
    }

    public string Describe() => Phrases.List(labels.Select(label => Phrases.Quote(label)));

    public string NoneKnown(string file, string source, string example) =>
        $"{file}: none of the labels from {source}, such as {Phrases.Quote(example)}, is one that the model knows. "
        + $"It knows {Describe()}. If they are not labels, the columns may be shifted: "
        + $"name the labels with {OptionNames.Label}, or leave a column out with {OptionNames.Ignore}.";

    /// <summary>Null for a value that two labels share. It is built when first needed, and a race builds the same.</summary>
    private Dictionary<Value, string?> Values => field ??= labels
        .Where(label => ValueOf(label) is not null)
        .GroupBy(label => ValueOf(label)!.Value)
        .ToDictionary(group => group.Key, group => group.Count() == 1 ? group.First() : null);

    /// <summary>As <see cref="Values"/>, for the spellings of words.</summary>
    private Dictionary<string, string?> Meanings => field ??= labels
        .GroupBy(Spelling.Meaning)
        .ToDictionary(group => group.Key, group => group.Count() == 1 ? group.First() : null);

    private static Value? ValueOf(string label) =>
        double.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out double real) && double.IsFinite(real)
            ? new(real, WholeValue(label, real))
            : null;

    // Long ids differ in digits that a double drops.
    private static BigInteger WholeValue(string label, double real) =>
        Math.Abs(real) >= 1L << 53
        && BigInteger.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out BigInteger whole) ? whole : 0;

    private string? Match(string label) =>
        ValueOf(label) is { } value ? Values.GetValueOrDefault(value) : Meanings.GetValueOrDefault(Spelling.Meaning(label));

    private readonly record struct Value(double Real, BigInteger Whole);
}
