using System.Runtime.CompilerServices;
using RfddlFast.Data.Columns.Matching;
using RfddlFast.Data.Columns.Roles;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Input;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.Csv;

/// <summary>Reads a table one sample at a time.</summary>
internal sealed class CsvReader
{
    private const int PreviewSamples = 100;

    private const int ShortestSignal = 8;

    private readonly string _file;
    private readonly string _lineWord;
    private readonly TableText? _source;
    private readonly bool _requireLabels;
    private readonly bool _passesMissing;
    private readonly Lookahead<CsvRecord> _records;
    private readonly NumberParser _numbers;
    private readonly AmountReader _amounts;
    private readonly KnownLabels? _knownLabels;
    private readonly bool _isTraining;
    private readonly double[] _features;
    private readonly int[] _numberColumns;
    private readonly double[] _numberValues;
    private readonly CodedRowReader? _coded;
    private readonly bool _passesNa;
    private readonly Func<string> _labelPlace;

    /// <summary>
    /// Works out the table's form from its first rows. When <paramref name="isStreaming"/>, it looks beyond the first sample
    /// only at lines that <paramref name="hasLineAfter"/> says have come, so that a pipe is answered line by line.
    /// </summary>
    public CsvReader(InputFile input, DatasetOptions options, bool isStreaming = false, Func<long, bool>? hasLineAfter = null)
    {
        _file = input.Name;
        _lineWord = input.LineWord;
        _source = input.Table;
        _requireLabels = options.RequireLabels;
        _passesMissing = options.FillsMissing;
        DatasetOptions byColumn = ModelColumns.BeforeCoding(options);
        int width = options.Trained is { } trained ? ModelColumns.CountNumbers(trained) : 1;
        PreviewBudget Budget(Func<int, bool> shouldReadOn) =>
            new(PreviewSamples, _passesMissing ? (width + 1) / 2 : width, isStreaming ? shouldReadOn : null);

        var pipe = new PipePreview(byColumn, hasLineAfter);
        IEnumerable<(long, string)> source = ColumnVector.AsRow(ReadLines(input, Warnings), options.Trained?.FeatureCount ?? 0);
        var lines = new Lookahead<(long Number, string Text)>(source.Select(pipe.Note));
        char separator = SeparatorDetector.Detect(lines, Budget(pipe.ShouldReadOn));
        _records = new(CsvRecord.ReadAll(lines, separator));
        PreviewBudget budget = Budget(_ => lines.Seen.Any(line => !string.IsNullOrWhiteSpace(line.Text)));
        TableShape written = HeaderDetector.Detect(_file, _records, budget, byColumn, Warnings);
        TableShape table = AmountColumns.Unmark(written with { Types = input.Table?.Types ?? [] }, options);
        var finder = new LabelFinder(table, _records, mayReadAll: !isStreaming);
        Plan = new ColumnPlanner(_file, table, finder, new(table, _records), ModelColumns.For(table, options), Warnings).Plan();

        _numberColumns = Plan.NumberColumns;
        int[] numeric = Plan.Weight is { } weight ? [.. _numberColumns, weight] : _numberColumns;
        IEnumerable<string> cells = table.Rows.SelectMany(row => numeric.Select(column => row[column]));
        _numbers = new(table.HasAmounts ? cells.Select(cell => Amount.Parse(cell)?.Number ?? cell) : cells, separator, Warn);
        _amounts = new(written, _numbers, PlaceOf, Warnings);
        (_knownLabels, _isTraining) = (options.KnownLabels, options.Trained is null);
        _features = new double[Plan.FeatureCount];
        _coded = Plan.Coding.Columns.IsEmpty ? null : new(Plan, _passesMissing, PlaceOf, Warnings);
        _numberValues = _coded is null ? _features : new double[_numberColumns.Length];
        _passesNa = options.Trained is null || Plan.Coding.HasNaClass;
        _labelPlace = () => PlaceOf(Plan.Labels[0]);
        NaLabels = options.Trained is null ? new() : null;

        // A prediction for a row of totals harms no other row, so only a label makes one a fault there.
        bool isPredicting = options.Trained is not null && !options.RequireLabels;
        IEnumerable<int> watched = isPredicting ? Plan.Labels : Enumerable.Range(0, table.Width).Except(_numberColumns);
        Summaries = new(_file, [.. watched.Where(column => table.TypeOf(column) == DeclaredType.None)]);
    }

    /// <summary>In a training file the label NA is passed on, and this judges it once all are read. Null for a model.</summary>
    public NaLabels? NaLabels { get; }

    public SummaryRows Summaries { get; }

    public ColumnPlan Plan { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>The line on which the current sample starts.</summary>
    public long Line { get; private set; }

    /// <summary>NaN stands for a missing value, where the options fill those.</summary>
    public ReadOnlySpan<double> Features => _features;

    /// <summary>Null when there is no label column, or when labels are optional and this one is missing.</summary>
    public string? Label { get; private set; }

    /// <summary>Null unless the options name a column of groups.</summary>
    public string? Group { get; private set; }

    /// <summary>Null unless the options name a column of weights.</summary>
    public double? Weight { get; private set; }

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
            ReadNumbers(fields);
            _amounts.CheckPercentages(fields);
            _coded?.Read(fields, _numberValues, _features);
            Label = Plan.Labels switch
            {
                [] => null,
                [int column] => ReadLabel(fields, column, record),
                _ => ReadOneHotLabel(fields),
            };
            Group = Plan.Group is { } group ? ReadGroup(fields, group) : null;
            Weight = Plan.Weight is { } weight ? ReadWeight(fields, weight) : null;
            Summaries.Note(fields, Line);
            return true;
        }

        Summaries.CheckLastRow();
        return false;
    }

    /// <summary>The place of the current sample, or of one of its features.</summary>
    public string DescribePlace(int? feature) =>
        $"{_file}, {_lineWord} {Line}" + (feature is { } index ? $", {Plan.DescribeFeature(index)}" : "");

    public static IEnumerable<(long Number, string Text)> ReadLines(InputFile input, List<string> warnings)
    {
        int empty = 0;
        foreach ((long number, string text) in new LineReader(input, warnings).ReadAll())
        {
            empty = string.IsNullOrWhiteSpace(text) ? empty + 1 : 0;
            if (empty > Limits.EmptyLines)
            {
                throw new DataFileException(
                    $"{input.Name}, line {number}", $"more than {Limits.EmptyLines} lines in a row are empty", "Remove them");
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
            $"{_file}, {_lineWord} {Line}",
            $"it has {found} {(found == 1 ? "field" : "fields")}, and {standard} {width}",
            found < width ? "Complete the row, or remove it" : "Remove the extra fields, or quote those that hold the separator");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadNumbers(CsvFields fields)
    {
        for (int i = 0; i < _numberValues.Length; i++)
        {
            int column = _numberColumns[i];
            if (_numbers.TryParse(fields[column], out _numberValues[i]))
                continue;
            _numberValues[i] = ReadMarked(fields, column);
        }
    }

    private double ReadMarked(CsvFields fields, int column) =>
        _amounts.Read(fields[column], column) ?? ReadMissing(fields, column);

    private double ReadMissing(CsvFields fields, int column) => MayFill(column) && Cell.IsMissingNumber(fields[column])
        ? double.NaN
        : throw Blame(fields, column) ?? BlamePadding(fields, column)
            ?? _numbers.Explain(PlaceOf(column), fields[column].ToString());

    /// <summary>The UCR archive fills the ends of its shorter signals with NaN.</summary>
    private DataFileException? BlamePadding(CsvFields fields, int column)
    {
        bool IsPadding(int other) => fields[other].Equals("NaN", StringComparison.OrdinalIgnoreCase);

        int[] rest = Array.FindAll(_numberColumns, other => other >= column);
        bool isPadded = _isTraining && _numberColumns.Length >= ShortestSignal && rest.Length < _numberColumns.Length
            && rest.All(IsPadding);
        string cure = $"If the rows are signals padded to one length, give {OptionNames.Signals}. "
            + $"Otherwise fill it in, or train with {OptionNames.MissingMean}";
        return isPadded ? new(PlaceOf(column), "the value is missing, and so is the rest of the row", cure) : null;
    }

    private string? ReadLabel(CsvFields fields, int column, CsvRecord record)
    {
        ReadOnlySpan<char> cell = fields[column];
        if (Plan.Table.IsMissing(cell, column) && !(_passesNa && cell is NaLabels.Text) && !IsClass(cell, record))
            return _requireLabels ? throw Blame(fields, column) ?? DataFileException.MissingLabel(PlaceOf(column)) : null;
        string label = cell.ToString();
        NaLabels?.Note(label, record, _labelPlace);
        return label;
    }

    /// <summary>A model has a class such as N/A where its training file declared one.</summary>
    private bool IsKnownClass(ReadOnlySpan<char> cell) =>
        cell is not ("" or "?" or NaLabels.Text) && _knownLabels?.Contains(cell.ToString()) == true;

    private string ReadGroup(CsvFields fields, int column) => Cell.IsMissing(fields[column])
        ? throw Blame(fields, column) ?? DataFileException.MissingGroup(PlaceOf(column))
        : fields[column].ToString();

    private double ReadWeight(CsvFields fields, int column) => WeightCell.Read(fields[column], () => PlaceOf(column), _numbers);

    private string? ReadOneHotLabel(CsvFields fields)
    {
        bool? IsMarked(int index) => OneHotLabel.IsMarked(fields[Plan.Labels[index]]);

        int[] marked = [.. Enumerable.Range(0, Plan.Labels.Length).Where(index => IsMarked(index) != false)];
        if (marked is [int only] && IsMarked(only) == true)
            return Plan.Coding.LabelColumns[only].Class;
        if (!_requireLabels)
            return null;
        throw BlameSummary(fields) ?? new DataFileException(
            DescribePlace(null),
            $"{Plan.LabelSource} must hold one 1, and otherwise 0",
            $"Mark one class, or name one column with {OptionNames.Label} and leave the others out with {OptionNames.Ignore}");
    }

    /// <summary>A format that has its own missing value writes it without quotes, and all text with them.</summary>
    private bool IsClass(ReadOnlySpan<char> cell, CsvRecord record) => _source is { HasOwnMissing: true }
        ? !cell.IsEmpty && !$",{record.Text},".Contains($",{cell},", StringComparison.Ordinal)
        : IsKnownClass(cell);

    private bool MayFill(int column) => _passesMissing && FaultOf(column) is not { MayBeFilled: false };

    private CellFault? FaultOf(int column) => _source?.Faults.GetValueOrDefault((Line, column));

    private DataFileException? Blame(CsvFields fields, int column) => BlameSummary(fields)
        ?? (FaultOf(column) is { } fault ? new(PlaceOf(column), fault.Cause, fault.Cure) { IsOfCell = true } : null);

    /// <summary>A row of totals often lacks a value or its label, and is better refused for what it is.</summary>
    private DataFileException? BlameSummary(CsvFields fields)
    {
        int first = Enumerable.Range(0, fields.Count).FirstOrDefault(column => !fields[column].IsEmpty);
        bool recurs = Plan.Table.CellsOf(Math.Min(first, Plan.Table.Width - 1)).Count(cell => CommonNames.IsSummary(cell)) > 1;
        return CommonNames.IsSummary(fields[first]) && !recurs ? SummaryRows.Refuse(_file, Line, fields[first]) : null;
    }

    private string PlaceOf(int column) => $"{_file}, {_lineWord} {Line}, {Plan.Table.Describe(column)}";

    private void Warn(string text) => Warnings.Add($"{_file}: {text}.");
}
