using System.Globalization;
using System.Numerics;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Columns.Matching;

/// <summary>A model's labels, to which a file's are matched.</summary>
internal sealed class KnownLabels(ImmutableArray<string> labels)
{
    private readonly HashSet<string> _labels = [.. labels];

    public bool Contains(string label) => _labels.Contains(label) || ByValue(label) is not null;

    /// <summary>Respells each unknown label that equals exactly one known label in value, as 1.0 and +1 equal 1.</summary>
    public ImmutableArray<string> Respell(ImmutableArray<string> found)
    {
        Dictionary<string, string> spellings = found.Distinct().ToDictionary(
            label => label, label => _labels.Contains(label) ? label : ByValue(label) ?? label);
        return ImmutableArray.CreateRange(found, label => spellings[label]);
    }

    public static string NoneKnown(string file, string source, string example) =>
        $"{file}: none of the labels from {source}, such as {Phrases.Quote(example)}, is one that the model knows. "
        + "If they are not labels, the columns may be shifted: "
        + $"name the labels with {OptionNames.Label}, or leave a column out with {OptionNames.Ignore}.";

    /// <summary>Null for a value that two labels share. It is built when first needed, and a race builds the same.</summary>
    private Dictionary<Value, string?> Values => field ??= labels
        .Where(label => ValueOf(label) is not null)
        .GroupBy(label => ValueOf(label)!.Value)
        .ToDictionary(group => group.Key, group => group.Count() == 1 ? group.First() : null);

    private static Value? ValueOf(string label) =>
        double.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out double real) && double.IsFinite(real)
            ? new(real, WholeValue(label, real))
            : null;

    // Long ids differ in digits that a double drops.
    private static BigInteger WholeValue(string label, double real) =>
        Math.Abs(real) >= 1L << 53
        && BigInteger.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out BigInteger whole) ? whole : 0;

    private string? ByValue(string label) => ValueOf(label) is { } value ? Values.GetValueOrDefault(value) : null;

    private readonly record struct Value(double Real, BigInteger Whole);
}
