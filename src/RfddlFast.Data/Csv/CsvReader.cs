using RfddlFast.Data.Input;

namespace RfddlFast.Data.Csv;

/// <summary>Reads a table one sample at a time.</summary>
internal sealed class CsvReader
{
    private const int PreviewSamples = 100;

    private readonly string _file;
    private readonly bool _requireLabels;
    private readonly Lookahead<CsvRecord> _records;
    private readonly NumberParser _numbers;
    private readonly double[] _features;

    /// <summary>
    /// Works out the table's form from its first rows. When <paramref name="isStreaming"/>, it never reads beyond the sample
    /// that it returns, so memory is constant and a pipe is answered line by line, at the price of seeing only one sample first.
    /// </summary>
    public CsvReader(InputFile input, DatasetOptions options, bool isStreaming = false)
    {
        _file = input.Name;
        _requireLabels = options.RequireLabels;
        PreviewBudget Budget() => new(isStreaming ? 1 : PreviewSamples, options.Trained?.FeatureCount ?? 1);

        var lines = new Lookahead<(long, string)>(new LineReader(input, Warnings).ReadAll());
        char separator = SeparatorDetector.Detect(lines, Budget());
        _records = new(CsvRecord.ReadAll(lines, separator));
        TableShape table = HeaderDetector.Detect(_file, _records, Budget(), options, Warnings);
        Plan = new ColumnPlanner(_file, table, new(table, _records, mayReadAll: !isStreaming), options, Warnings).Plan();
        _numbers = new(table.Rows.SelectMany(row => Plan.Features.Select(column => row[column])), separator, Warn);
        _features = new double[Plan.Features.Length];
    }

    public ColumnPlan Plan { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>The line on which the current sample starts.</summary>
    public long Line { get; private set; }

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
            return true;
        }

        return false;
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
            if (!_numbers.TryParse(fields[column], out _features[i]))
                throw _numbers.Explain(PlaceOf(column), fields[column].ToString());
        }
    }

    private string? ReadLabel(ReadOnlySpan<char> cell, int column) =>
        !Cell.IsMissing(cell) ? cell.ToString() : _requireLabels ? throw DataFileException.MissingLabel(PlaceOf(column)) : null;

    private string PlaceOf(int column) => $"{_file}, line {Line}, {Plan.Table.Describe(column)}";

    private void Warn(string text) => Warnings.Add($"{_file}: {text}.");
}
