using System.Globalization;
using System.Runtime.InteropServices;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.Libsvm;

/// <summary>Parses one line after another into a label and sorted pairs, with the indices as they are written.</summary>
internal sealed class LibsvmRow(string file)
{
    private readonly List<int> _indices = [];
    private readonly List<double> _values = [];

    public long Line { get; private set; }

    /// <summary>Empty when the line starts with a pair.</summary>
    public string Label { get; private set; } = "";

    public Span<int> Indices => CollectionsMarshal.AsSpan(_indices);

    public Span<double> Values => CollectionsMarshal.AsSpan(_values);

    /// <summary>False for a blank line or a comment.</summary>
    public bool Parse(long line, string text)
    {
        var fields = new LibsvmFields(text);
        if (!fields.MoveNext())
            return false;

        Line = line;
        _indices.Clear();
        _values.Clear();
        Label = fields.Current.Contains(':') ? "" : fields.Current.ToString();
        if (Label.Contains(','))
        {
            throw new DataFileException(
                PlaceOf(fields), $"{Phrases.Quote(Label)} is more than one label", "Give each sample one label, without commas");
        }

        bool rises = true;
        for (bool more = Label.Length == 0 || fields.MoveNext(); more; more = fields.MoveNext())
        {
            if (fields.IsQueryId)
                continue;
            if (!fields.TrySplit(out int index, out ReadOnlySpan<char> written) || index > Limits.Dimension)
                throw ExplainPair(fields);
            if (!LibsvmFields.TryParseValue(written, out double value))
                throw ExplainValue(PlaceOf(fields), written);
            rises &= _indices.Count == 0 || index > _indices[^1];
            _indices.Add(index);
            _values.Add(value);
        }

        if (!rises)
        {
            RefuseRepeats(text);
            Indices.Sort(Values);
        }

        return true;
    }

    private static DataFileException ExplainValue(string place, ReadOnlySpan<char> written)
    {
        bool isInfinite = written.TrimStart("+-").Equals("inf", StringComparison.OrdinalIgnoreCase)
            || (double.TryParse(written, CultureInfo.InvariantCulture, out double value) && double.IsInfinity(value));
        string cure = Cell.IsNumber(written) ? "Write it with a decimal point and no thousands separator" : "Correct it";
        return isInfinite
            ? DataFileException.NotFinite(place, double.PositiveInfinity)
            : new(place, $"the value {Phrases.Quote(written)} is not a number", cure);
    }

    private DataFileException ExplainPair(LibsvmFields fields) => fields.TrySplit(out _, out _)
        ? new(
            PlaceOf(fields),
            $"the index of {Phrases.Quote(fields.Current)} is over the limit of {Limits.Dimension}",
            "Number the features consecutively")
        : new(
            PlaceOf(fields),
            $"{Phrases.Quote(fields.Current)} is not a pair of index and value",
            "Write one label and then pairs such as 3:0.5, with spaces only between them");

    private void RefuseRepeats(string text)
    {
        HashSet<int> seen = [];
        for (var fields = new LibsvmFields(text); fields.MoveNext();)
        {
            if (fields.TrySplit(out int index, out _) && !seen.Add(index))
                throw new DataFileException(PlaceOf(fields), $"index {index} is given twice", "Keep one of its values");
        }
    }

    private string PlaceOf(LibsvmFields fields) => $"{file}, line {Line}, column {fields.Column}";
}
