using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Columns.Roles;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Formats.Libsvm;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.Csv;

/// <summary>Tells a title and a header from the samples below them.</summary>
internal sealed class HeaderDetector
{
    private readonly string _file;
    private readonly DatasetOptions _options;
    private readonly List<string> _warnings;
    private readonly List<Row> _rows = [];
    private readonly int _width;
    private readonly OrangeHeader? _declared;

    /// <summary>Whether rows without any number are samples too.</summary>
    private readonly bool _isOfWords;

    private HeaderDetector(
        string file, IEnumerable<CsvRecord> records, PreviewBudget budget, DatasetOptions options, List<string> warnings)
    {
        (_file, _options, _warnings) = (file, options, warnings);
        foreach (CsvRecord record in records)
        {
            _rows.Add(new(record));
            if (!budget.Spend(record.Text.Length, _rows[^1].Numbers + _rows[^1].Amounts))
                break;
        }

        if (_rows.Count == 0)
            throw new DataFileException(file, "it is empty", "Check that it is the right file");
        if (_rows.Find(row => row.Numbers <= 1 && LibsvmDetector.IsSample(row.Record.Text)) is { } sparse
            && _rows.TrueForAll(row => row.Numbers <= 1 || row.Record.IsComment))
        {
            throw new DataFileException(
                $"{file}, line {sparse.Record.Line}",
                "it looks like LIBSVM text, but the start of the file does not",
                "Start the file with this line, and remove any title or long comment");
        }

        _declared = _rows.Count > 2 && !options.HasHeader ? OrangeHeader.Find(_rows[1].Cells, _rows[2].Cells) : null;
        _rows.RemoveRange(1, _declared?.RowCount ?? 0);
        _isOfWords = IsOfWords();
        if (!_rows.Exists(CouldBeSample))
        {
            throw new DataFileException(
                file,
                "it has no rows of numbers",
                "Give one sample on each line, separated by commas, semicolons, tabs, bars or spaces");
        }

        _width = _rows.Where(CouldBeSample).CountBy(row => row.Width).MaxBy(width => (width.Value, width.Key)).Key;
    }

    /// <summary>Takes the title and header off <paramref name="records"/>.</summary>
    public static TableShape Detect(
        string file, Lookahead<CsvRecord> records, PreviewBudget budget, DatasetOptions options, List<string> warnings)
    {
        var detector = new HeaderDetector(file, records.Peek(), budget, options, warnings);
        return detector.TakeHeading(records) with { HasAmounts = detector._rows.Exists(row => row.Amounts > 0) };
    }

    private TableShape TakeHeading(Lookahead<CsvRecord> records)
    {
        if (_declared is not null)
        {
            for (int row = 0; row <= _declared.RowCount; row++)
                records.TryTake(out _);
            string[] declared = _rows[0].Names;
            return new(declared, declared.Length, Pad(_rows.Skip(1), declared.Length)) { Declared = _declared };
        }

        for (; IsTitle(_rows[0]); _rows.RemoveAt(0))
        {
            records.TryTake(out CsvRecord title);
            if (title.Quoting == Quoting.Unclosed || title.Text.Contains('\n'))
                title.CheckQuotes(_file);
            if (!title.IsComment)
                Warn(title, $"{Phrases.Quote(title.Text.TrimEnd(title.Separator))} was skipped as a title");
        }

        Row first = _rows[0];
        first.Record.CheckQuotes(_file);
        var below = new TableShape(null, _width, Pad(_rows.Skip(1), _width));
        if (!IsHeader(first, below))
        {
            if (CouldLackLastFeature(first))
            {
                Warn(
                    first.Record,
                    "its empty last field was taken for a trailing separator, and all others for features. "
                    + "If one is the label, fill in the last column");
            }

            return below with { Rows = Pad(_rows, _width) };
        }

        records.TryTake(out _);
        SkipUnits(records);
        string[] names = NamesIn(first, below);
        return new(names, names.Length, Pad(_rows.Skip(1), names.Length));
    }

    private void SkipUnits(Lookahead<CsvRecord> records)
    {
        if (_options.HasHeader || (_isOfWords && _options.Trained is not null))
            return;
        while (_rows is [_, { Numbers: 0, Record.IsComment: false } row, _, ..]
            && UnitsRow.Matches(row.Cells, new(null, _width, Pad(_rows.Skip(2).Where(other => other.HasFigures), _width))))
        {
            row.Record.CheckQuotes(_file);
            Warn(row.Record, $"{Phrases.Quote(row.Record.Text)} looks like a row of units or a second header, and was skipped");
            records.TryTake(out _);
            _rows.RemoveAt(1);
        }
    }

    private List<string[]> Pad(IEnumerable<Row> rows, int width) =>
    [
        .. rows.Where(row => CouldBeSample(row) && !(row.Record.IsComment && row.Width != width))
            .Select(row => row.Cells.Concat(Enumerable.Repeat("", width)).Take(width).ToArray()),
    ];

    private bool IsOfWords()
    {
        if (_options.Trained is { } trained)
            return ModelColumns.CountNumbers(trained) == 0;
        Row[] rows = [.. _rows.Where(row => !row.Record.IsComment)];
        int numbered = rows.Count(row => row.Numbers > 0);
        if (rows.Length < 2 || (numbered > 0 && (rows.Length < TableShape.RowsToJudge || numbered * 4 > rows.Length)))
            return false;
        (int width, int count) = rows.CountBy(row => row.Cells.Length).MaxBy(entry => entry.Value);
        return width > 1 && count >= 0.8 * rows.Length;
    }

    private bool CouldBeSample(Row row) =>
        row.Numbers > 0 || (!row.Record.IsComment && (_isOfWords || (row.Amounts > 0 && _options.Trained is not null)));

    private bool IsFull(Row row) => row.Width == _width && CouldBeSample(row);

    private bool IsTitle(Row row)
    {
        if (IsFull(row) || _options.HasHeader)
            return false;
        IEnumerable<Row> above = _rows.TakeWhile(other => !IsFull(other)).Skip(1);
        if (row.Record.IsComment)
            return row.Names.Length != _width || above.Any(other => other.Names.Length == _width);
        if (row.Width == _width)
            return false;

        // scikit-learn's own files start with the numbers of samples and features, and the names of the classes.
        if (row.Cells is [string samples, string features, _, ..] && Cell.IsWholeNumber(samples)
            && features == $"{_width - 1}" && row.Cells[2..].All(Cell.IsText) && row.Width < _width && row.Width > 3)
        {
            return true;
        }

        // Anything may stand above a header, but only a few words directly above the samples.
        bool isAboveHeader = above.Any(other => other.Numbers == 0 && other.Width >= _width);
        return (isAboveHeader && (row.Width < _width || row.Record.Separator == ' '))
            || (row.Numbers == 0 && row.Cells.Any(Cell.IsText) && row.Cells.Count(cell => cell.Length > 0) * 2 <= _width);
    }

    private bool IsHeader(Row row, TableShape below)
    {
        if (_options.HasHeader)
            return true;
        if (_isOfWords && _options.Trained is { } model)
            return NamesColumns(row, model);
        if (below.Rows.Count == 0)
            return row.Numbers == 0;
        string[] cells = row.Cells[..Math.Min(row.Width, _width)];
        bool Recurs(int column) => below.CellsOf(column).Contains(cells[column]);
        int[] numeric = [.. Enumerable.Range(0, cells.Length).Where(column => !below.HoldsText(column))];
        bool hasLabel = Enumerable.Range(0, cells.Length).Except(numeric).Any(Recurs);

        int words = numeric.Count(column => Cell.IsText(cells[column]));
        if (words > numeric.Count(column => Cell.IsValue(cells[column])) && !(hasLabel && words == 1))
            return true;
        if (cells.Where((cell, column) => Cell.IsText(cell) && IsKnownName(cell) && !Recurs(column)).Any())
            return true;
        if (_options.Trained?.FeatureNames is { IsEmpty: false } names && NumberNames.AreAmong(names, cells) && !hasLabel)
            return true;
        if (row.Numbers == 0 && cells.Where((cell, column) => Cell.IsWord(cell) && below.HoldsVectors(column)).Any())
            return true;
        if (_isOfWords && row.Numbers == 0 && !hasLabel && cells.Distinct().Count() == cells.Length)
            return true;

        // pandas numbers the columns that have no names. A short run could as well be a sample of small integers.
        string[] numbers = [.. cells.SkipWhile(cell => cell.Length == 0).Where(cell => !Cell.IsText(cell))];
        bool standsOut = numbers.Length >= 4 || cells[0].Length == 0
            || numeric.Any(column => !below.CellsOf(column).Any(
                cell => Cell.IsNumber(cell) && !cell.AsSpan().ContainsAny('.', ',')));
        if (hasLabel || numbers.Length < 2 || !standsOut || !Cell.CountFrom(0, numbers))
            return false;
        Warn(row.Record, "it counts from 0, and was taken as the header");
        return true;
    }

    /// <summary>For a model of words alone: a header has the model's names, or else a known name and no level.</summary>
    private bool NamesColumns(Row row, DataLayout model)
    {
        if (!model.FeatureNames.IsEmpty && !model.FeatureNames.Except(row.Names, StringComparer.OrdinalIgnoreCase).Any())
            return true;
        bool hasLevel = model.Coding.Columns.SelectMany(column => column.Levels).Intersect(row.Names).Any();
        return !hasLevel && (row.Names.Any(IsKnownName) || model.FeatureNames.Intersect(row.Names).Any());
    }

    /// <summary>The features and a trailing separator look the same as a numbered label and an empty last feature.</summary>
    private bool CouldLackLastFeature(Row row) =>
        _options.Trained is { ColumnRoles: [.., (char)ColumnRole.Feature] roles } trained
        && _width == trained.FeatureCount && row.Cells.Length == roles.Length && roles.Length > _width
        && roles.IndexOf((char)ColumnRole.Label) is >= 0 and int label && Cell.IsWholeNumber(row.Cells[label]);

    private bool IsKnownName(string cell) =>
        CommonNames.IsSurelyLabel(cell)
        || new[] { _options.Label, _options.Group, _options.Trained?.LabelName, _options.Trained?.GroupName }
            .Concat([_options.Weight, _options.Trained?.WeightName, .. _options.Ignore])
            .Contains(cell, StringComparer.OrdinalIgnoreCase);

    private string[] NamesIn(Row header, TableShape below)
    {
        string[] names = header.Names;
        if (names.Length < _width && header.Cells.Length >= _width)
            return [.. names, .. Enumerable.Repeat("", _width - names.Length)];

        // R gives its column of row names no heading.
        bool hasRowNames = names.Length == _width - 1 && below.Rows.Count > 0
            && (Cell.CountFrom(1, below.CellsOf(0)) || _rows.Skip(1).All(row => row.Record.Text.StartsWith('"')))
            && below.CellsOf(0).Distinct().Count() == below.Rows.Count;
        return hasRowNames ? ["", .. names] : names;
    }

    private void Warn(CsvRecord record, string text) => _warnings.Add($"{_file}, line {record.Line}: {text}.");

    private sealed class Row
    {
        public Row(CsvRecord record)
        {
            Record = record;
            Cells = record.Split();
            Width = Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;
            Numbers = Cells.Count(cell => Cell.IsValue(cell) || VectorCell.IsVector(cell));
            Amounts = Numbers < Cells.Length ? Cells.Count(Amount.IsAmount) : 0;
        }

        public CsvRecord Record { get; }

        public string[] Cells { get; }

        /// <summary>The number of cells, without empty ones at the end.</summary>
        public int Width { get; }

        /// <summary>The cells that hold a number or a vector.</summary>
        public int Numbers { get; }

        /// <summary>The cells that hold money or a percentage.</summary>
        public int Amounts { get; }

        public bool HasFigures => Numbers + Amounts > 0;

        /// <summary>The cells as names: white space made plain, and without the "# " that NumPy puts before a header.</summary>
        public string[] Names => field ??=
        [
            .. Cells.Take(Width)
                .Skip(Cells[0] == "#" && Record.Separator == ' ' ? 1 : 0)
                .Select((cell, column) => column == 0 && cell.StartsWith("# ", StringComparison.Ordinal) ? cell[2..] : cell)
                .Select(cell => string.Join(' ', cell.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))),
        ];
    }
}
