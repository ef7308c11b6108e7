using RfddlFast.Data.Columns.Roles;
using RfddlFast.Data.Contents;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Formats.Csv;
using RfddlFast.Data.Input;
using RfddlFast.Data.Signals;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.TimeSeries;

/// <summary>A table with a signal on each row: in columns of numbers, or in a column of vectors for each channel.</summary>
internal sealed class SignalTable : SignalSource
{
    private const int PreviewSamples = 100;

    private readonly string _lineWord;
    private readonly Lookahead<CsvRecord> _records;
    private readonly TableShape _table;
    private readonly SignalColumns _columns;
    private readonly NumberParser _numbers;
    private readonly SummaryRows _summaries;
    private readonly bool _holdsVectors;
    private readonly bool _mayBeRagged;

    /// <summary>For a pipe, <paramref name="hasLineAfter"/> says which lines have come, so that none is waited for.</summary>
    public SignalTable(InputFile input, DatasetOptions options, Func<long, bool>? hasLineAfter = null)
        : base(input.Name, options)
    {
        _lineWord = input.LineWord;
        PreviewBudget Budget(Func<int, bool> shouldReadOn) => new(PreviewSamples, 1, hasLineAfter is null ? null : shouldReadOn);

        var pipe = new PipePreview(options, hasLineAfter);
        var lines = new Lookahead<(long Number, string Text)>(CsvReader.ReadLines(input, Warnings).Select(pipe.Note));
        char separator = SeparatorDetector.Detect(lines, Budget(pipe.ShouldReadOn));
        _records = new(CsvRecord.ReadAll(lines, separator));
        PreviewBudget budget = Budget(_ => lines.Seen.Any(line => !string.IsNullOrWhiteSpace(line.Text)));
        _table = HeaderDetector.Detect(File, _records, budget, options, Warnings);
        _columns = new(File, _table, new(_table, _records, mayReadAll: options.Trained is null), separator, options, Warnings);
        _summaries = new(File, [.. Enumerable.Range(0, _table.Width).Except(_columns.Values)]);
        _holdsVectors = _columns.Values.All(_table.HoldsVectors);
        _mayBeRagged = !_holdsVectors && _columns.MayBeRagged;

        int[] numeric = _columns.Weight is { } weight ? [.. _columns.Values, weight] : _columns.Values;
        IEnumerable<string> cells = _table.Rows.SelectMany(row => numeric.Select(column => row[column]));
        _numbers = new(cells, separator, text => Warnings.Add($"{File}: {text}."));
    }

    public override string? LabelSource => _columns.Label is { } label ? _table.Describe(label) : null;

    protected override bool HasChannelsFirst => HasColumnForEachChannel || Options.RowsHaveChannelsFirst;

    private bool HasColumnForEachChannel => _holdsVectors && _columns.Values.Length > 1;

    public override IEnumerable<RawSignal> ReadAll()
    {
        while (_records.TryTake(out CsvRecord record))
        {
            if (!record.IsComment || record.Quoting == Quoting.Unclosed)
                yield return Read(record);
        }

        _summaries.CheckLastRow();
    }

    protected override FileContents Complete(FileContents contents)
    {
        _summaries.CheckSums(contents.Store.Values, contents.Layout.FeatureCount);
        contents = contents with
        {
            Layout = _columns.ToLayout(contents.Layout.FeatureCount) with { OtherShape = contents.Layout.OtherShape },
        };
        return Options.Trained is null && !HasColumnForEachChannel ? contents.DoubtChannelOrder(File) : contents;
    }

    private RawSignal Read(CsvRecord record)
    {
        record.CheckQuotes(File);
        string place = $"{File}, {_lineWord} {record.Line}";
        using var fields = new CsvFields(record);
        CheckWidth(place, fields);
        _summaries.Note(fields, record.Line);
        double[][] parts = _holdsVectors
            ? Array.ConvertAll(_columns.Values, column => ReadVector(place, fields, column))
            : [ReadNumbers(place, fields)];
        RawSignal signal = HasColumnForEachChannel
            ? new(place, parts)
            : RawSignal.OfRow(place, parts[0], Options.RowChannels, Options.RowsHaveChannelsFirst);
        return signal with
        {
            Label = _columns.Label is { } label ? ReadLabel(place, fields, label) : null,
            Group = _columns.Group is { } group ? ReadGroup(place, fields, group) : null,
            Weight = _columns.Weight is { } weight ? ReadWeight(place, fields, weight) : null,
        };
    }

    private void CheckWidth(string place, CsvFields fields)
    {
        bool isLong = fields.CountFilled() > _table.Width, isShort = fields.Count < _table.Width;
        if (isLong && _table.Names is not null)
        {
            throw new DataFileException(
                place, $"it has {fields.CountFilled()} fields, and the header has {_table.Width}", "Name every column");
        }

        if ((isLong || isShort) && !_mayBeRagged)
        {
            throw new DataFileException(
                place,
                $"it has {(isLong ? fields.CountFilled() : fields.Count)} fields, and the other rows have {_table.Width}",
                "For signals of unequal length, put the label first, or pad them with NaN");
        }
    }

    private double[] ReadNumbers(string place, CsvFields fields)
    {
        int[] columns = _columns.Values;
        double[] values = new double[_mayBeRagged ? Math.Max(0, fields.Count - columns[0]) : columns.Length];
        for (int i = 0; i < values.Length; i++)
        {
            int column = _mayBeRagged ? columns[0] + i : columns[i];
            if (_numbers.TryParse(fields[column], out values[i]))
                continue;
            values[i] = Cell.IsMissingNumber(fields[column])
                ? double.NaN
                : throw _numbers.Explain(PlaceOf(place, column), fields[column].ToString());
        }

        return values;
    }

    private double[] ReadVector(string place, CsvFields fields, int column)
    {
        int count = VectorCell.Read(fields[column], [], out ReadOnlySpan<char> fault);
        if (count < 0)
            throw new DataFileException(PlaceOf(place, column), $"{Phrases.Quote(fault)} is not a number", "Correct it");
        double[] values = new double[count];
        VectorCell.Read(fields[column], values, out _);
        return values;
    }

    private string? ReadLabel(string place, CsvFields fields, int column)
    {
        if (!Cell.IsMissing(fields[column]))
            return fields[column].ToString();
        return Options.RequireLabels ? throw DataFileException.MissingLabel(PlaceOf(place, column)) : null;
    }

    private string ReadGroup(string place, CsvFields fields, int column) =>
        Cell.IsMissing(fields[column]) ? throw DataFileException.MissingGroup(PlaceOf(place, column)) : fields[column].ToString();

    private double ReadWeight(string place, CsvFields fields, int column) =>
        WeightCell.Read(fields[column], () => PlaceOf(place, column), _numbers);

    private string PlaceOf(string row, int column) =>
        $"{row}, {(column < _table.Width ? _table.Describe(column) : $"column {column + 1}")}";
}
