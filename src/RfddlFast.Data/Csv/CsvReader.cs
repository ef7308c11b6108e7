using RfddlFast.Data.Input;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Csv;

/// <summary>Reads a table one sample at a time.</summary>
internal sealed class CsvReader
{
    private const int PreviewSamples = 100;

    private readonly string _file;
    private readonly bool _requireLabels;
    private readonly bool _passesMissing;
    private readonly Lookahead<CsvRecord> _records;
    private readonly NumberParser _numbers;
    private readonly double[] _features;
    private readonly HashSet<string> _summaryLabels = new(StringComparer.Ordinal);
    private long _labelled;
    private bool _looksLikeSummary;

    /// <summary>
    /// Works out the table's form from its first rows. When <paramref name="isStreaming"/>, it looks beyond the first sample
    /// only at lines that <paramref name="hasLineAfter"/> says have come, so that a pipe is answered line by line.
    /// </summary>
    public CsvReader(InputFile input, DatasetOptions options, bool isStreaming = false, Func<long, bool>? hasLineAfter = null)
    {
        _file = input.Name;
        _requireLabels = options.RequireLabels;
        _passesMissing = options.FillsMissing;
        int width = options.Trained?.FeatureCount ?? 1;
        PreviewBudget Budget(Func<int, bool> shouldReadOn) =>
            new(PreviewSamples, _passesMissing ? (width + 1) / 2 : width, isStreaming ? shouldReadOn : null);

        var pipe = new PipePreview(options, hasLineAfter);
        var lines = new Lookahead<(long Number, string Text)>(ReadLines(input).Select(pipe.Note));
        char separator = SeparatorDetector.Detect(lines, Budget(pipe.ShouldReadOn));
        _records = new(CsvRecord.ReadAll(lines, separator));
        PreviewBudget budget = Budget(_ => lines.Seen.Any(line => !string.IsNullOrWhiteSpace(line.Text)));
        TableShape table = HeaderDetector.Detect(_file, _records, budget, options, Warnings);
        Plan = new ColumnPlanner(_file, table, new(table, _records, mayReadAll: !isStreaming), options, Warnings).Plan();
        _numbers = new(table.Rows.SelectMany(row => Plan.Features.Select(column => row[column])), separator, Warn);
        _features = new double[Plan.Features.Length];
    }

    public ColumnPlan Plan { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>The line on which the current sample starts.</summary>
    public long Line { get; private set; }

    /// <summary>NaN stands for a missing value, where the options fill those.</summary>
    public ReadOnlySpan<double> Features => _features;

    /// <summary>Null when there is no label column, or when labels are optional and this one is missing.</summary>
    public string? Label { get; private set; }

    public bool MoveNext()
    {
        while (_records.TryTake(out CsvRecord record))
        {
            using var fields = new CsvFields(record);
            if (record.IsComment && fields.CountFilled() != Plan.Table.Width && record.Quoting != Quoting.Unclosed)
                continue;
            Line = record.Line;
            record.CheckQuotes(_file);
            CheckWidth(fields);
            ReadFeatures(fields);
            Label = Plan.Label is { } column ? ReadLabel(fields[column], column) : null;
            _labelled += Label is null ? 0 : 1;
            _looksLikeSummary = Label is not null && CommonNames.IsSummary(Label) && _summaryLabels.Add(Label);
            return true;
        }

        if (_looksLikeSummary && _labelled > 2)
        {
            throw new DataFileException(
                $"{_file}, line {Line}",
                $"the row {Phrases.Quote(Label)} looks like a summary of the others",
                "Remove it, or move it up if it is a sample");
        }

        return false;
    }

    /// <summary>The place of the current sample, or of one of its features.</summary>
    public string DescribePlace(int? feature) => feature is { } index ? PlaceOf(Plan.Features[index]) : $"{_file}, line {Line}";

    private IEnumerable<(long Number, string Text)> ReadLines(InputFile input)
    {
        int empty = 0;
        foreach ((long number, string text) in new LineReader(input, Warnings).ReadAll())
        {
            empty = string.IsNullOrWhiteSpace(text) ? empty + 1 : 0;
            if (empty > Limits.EmptyLines)
            {
                throw new DataFileException(
                    $"{_file}, line {number}", $"more than {Limits.EmptyLines} lines in a row are empty", "Remove them");
            }

            yield return (number, text);
        }
    }

    private void CheckWidth(CsvFields fields)
    {
        int width = Plan.Table.Width;
        if (fields.Count >= width && fields.CountFilled() <= width)
            return;
        int found = fields.Count < width ? fields.Count : fields.CountFilled();
        string standard = Plan.Table.Names is null ? "the other rows have" : "the header has";
        throw new DataFileException(
            $"{_file}, line {Line}",
            $"it has {found} {(found == 1 ? "field" : "fields")}, and {standard} {width}",
            found < width ? "Complete the row, or remove it" : "Remove the extra fields, or quote those that hold the separator");
    }

    private void ReadFeatures(CsvFields fields)
    {
        for (int i = 0; i < _features.Length; i++)
        {
            int column = Plan.Features[i];
            if (_numbers.TryParse(fields[column], out _features[i]))
                continue;
            _features[i] = _passesMissing && Cell.IsMissing(fields[column])
                ? double.NaN
                : throw _numbers.Explain(PlaceOf(column), fields[column].ToString());
        }
    }

    private string? ReadLabel(ReadOnlySpan<char> cell, int column) =>
        !Cell.IsMissing(cell) ? cell.ToString() : _requireLabels ? throw DataFileException.MissingLabel(PlaceOf(column)) : null;

    private string PlaceOf(int column) => $"{_file}, line {Line}, {Plan.Table.Describe(column)}";

    private void Warn(string text) => Warnings.Add($"{_file}: {text}.");
}
