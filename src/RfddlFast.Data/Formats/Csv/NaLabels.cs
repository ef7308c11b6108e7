using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.Csv;

/// <summary>Tells the class NA, as in North America, from a missing label.</summary>
internal sealed class NaLabels
{
    public const string Text = "NA";

    private const int FewestSamples = 3;

    private string? _firstBarePlace;
    private bool _areOthersQuoted;

    /// <summary>Notes a label that is NA, or that is not missing.</summary>
    public void Note(string label, CsvRecord record, Func<string> place)
    {
        bool IsQuoted() => record.Quoting == Quoting.Regular && record.Text.Contains($"\"{label}\"", StringComparison.Ordinal);

        if (label != Text)
            _areOthersQuoted = _areOthersQuoted || IsQuoted();
        else if (_firstBarePlace is null && !IsQuoted())
            _firstBarePlace = place();
    }

    /// <summary>The place of the first NA that is a missing label, or null when NA is a class or does not occur.</summary>
    public string? FindMissing(IReadOnlyList<string> labels, List<string> warnings)
    {
        if (_firstBarePlace is null)
            return null;

        // R quotes every word but a missing one.
        int count = labels.Count(label => label == Text);
        string[] others = [.. labels.Where(label => label != Text).Distinct()];
        bool isCommon = count >= FewestSamples && 2L * count * others.Length >= labels.Count - count;
        if (_areOthersQuoted || !isCommon || !others.Any(Cell.IsText))
            return _firstBarePlace;
        warnings.Add(
            $"{_firstBarePlace}: NA was read as a class, because {count} samples have it. If it means none, remove them.");
        return null;
    }

    public static DataFileException Refuse(string place) =>
        new(place, "the label is missing", "Fill it in, or remove the sample. If NA is a class, write it in quotes");
}
