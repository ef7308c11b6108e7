using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Columns.Roles;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Input;
using RfddlFast.Data.Pictures.Codecs;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Pictures.Folders;

/// <summary>A table whose columns name pictures and give their labels, and perhaps their groups and weights.</summary>
internal sealed class LabelTable
{
    private const string Separators = "\t,;|";

    /// <summary>Columns of the command's own results, which are guesses and must not come back as labels.</summary>
    private static readonly string[] ResultColumns = ["probability", "suggested_label"];

    private readonly PictureNames _pictures;
    private readonly List<(long Line, string[] Cells)> _rows;
    private readonly List<string> _warnings = [];
    private readonly string[] _header = [];
    private readonly int _width, _fileColumn;

    public LabelTable(string path, PictureNames pictures)
    {
        Name = InputFile.NameOf(path);
        _pictures = pictures;
        _rows = InputFile.Read(path, ReadRows);
        _width = _rows.Count == 0 ? 0 : _rows[0].Cells.Length;
        if (_width < 2)
            return;

        // Labels and row numbers can pass for names such as 1.png, but labels repeat, and row numbers have no heading.
        _fileColumn = Enumerable.Range(0, _width).MaxBy(column => (CountNamed(column), _rows[0].Cells[column].Length));
        NamesPictures = CountNamed(_fileColumn) > 0;
        string first = _rows[0].Cells[_fileColumn];
        if (pictures.Find(first).Count == 0 && !ImageFolder.IsNamedAsPicture(first) && !first.Any(char.IsAsciiDigit))
        {
            _header = _rows[0].Cells;
            _rows.RemoveAt(0);
        }
    }

    public string Name { get; }

    /// <summary>Whether it has several columns, and one of them names a picture of the folder.</summary>
    public bool NamesPictures { get; }

    public bool HoldsResults => _header.Intersect(ResultColumns).Any();

    /// <summary>The listed pictures, in the folder's order.</summary>
    public PictureList Apply(DatasetOptions options)
    {
        if (!NamesPictures)
        {
            throw new DataFileException(
                Name,
                $"it is no table of labels for the pictures of {_pictures.Root}",
                $"Give a file and its label on each line, such as {_pictures.Quote(_pictures.Files[0])},cat");
        }

        int? group = options.Group is { } groupName ? FindGroupColumn(groupName) : null;
        int? weight = options.Weight is { } weightName ? FindWeightColumn(weightName) : null;
        int?[] leftOut =
        [
            group ?? Remembered(options.Trained?.GroupName, options.Trained?.GroupColumn),
            weight ?? Remembered(options.Trained?.WeightName, options.Trained?.WeightColumn),
        ];
        MarkedClasses? marked = options.Label is null ? FindMarkedClasses(leftOut) : null;
        int column = marked?.Columns[^1] ?? (options.Label is { } label ? FindColumn(label) : FindLabelColumn(leftOut));
        if (column == group)
            throw DataFileException.GroupIsLabel(Name, Describe(column));
        if (column == weight)
            throw DataFileException.WeightIsLabel(Name, Describe(column));
        Dictionary<string, Entry> listed = ReadLines(column, marked, group, weight);
        string[] unlisted = [.. _pictures.Files.Where(file => !listed.ContainsKey(file)).Select(_pictures.Quote)];
        if (unlisted.Length > 0)
        {
            _warnings.Add(
                $"{_pictures.Root}: skipped {Count(unlisted.Length)} that {Name} does not list: {Phrases.List(unlisted)}.");
        }

        ImmutableArray<string> files = [.. _pictures.Files.Where(listed.ContainsKey)];
        string source = Phrases.List((marked?.Columns ?? [column]).Select(Describe));
        return new(files, [.. files.Select(file => listed[file].Label)], $"{source} of {Name}", [.. _warnings])
        {
            Groups = [.. files.Select(file => listed[file].Group).OfType<string>()],
            GroupName = group is null ? null : _header.ElementAtOrDefault(group.Value),
            GroupColumn = group,
            Weights = [.. files.Select(file => listed[file].Weight).OfType<double>()],
            WeightName = weight is null ? null : _header.ElementAtOrDefault(weight.Value),
            WeightColumn = weight,
        };
    }

    private static string Count(int pictures) => pictures == 1 ? "1 picture" : $"{pictures} pictures";

    private List<(long Line, string[] Cells)> ReadRows(InputFile input)
    {
        var lines = new Lookahead<(long Number, string Text)>(new LineReader(input, _warnings).ReadAll());

        // Names of files often hold spaces and seldom numbers, so the first line's marks tell the separator best.
        string first = lines.Peek().Select(line => line.Text).FirstOrDefault(text => !string.IsNullOrWhiteSpace(text), "");
        char separator = Separators.FirstOrDefault(first.Contains, ' ');
        List<(long, string[])> rows = [];
        foreach (CsvRecord record in CsvRecord.ReadAll(lines, separator))
        {
            record.CheckQuotes(Name);
            rows.Add((record.Line, record.Split()));
        }

        return rows;
    }

    private int CountNamed(int column) => _rows
        .Select(row => row.Cells.ElementAtOrDefault(column) ?? "")
        .Distinct()
        .Count(name => _pictures.Find(name).Count > 0);

    private string Describe(int column) =>
        _header.Length == 0 ? $"column {column + 1}" : $"column {column + 1} {Phrases.Quote(_header[column])}";

    private IEnumerable<int> OtherColumns() => Enumerable.Range(0, _width).Where(column => column != _fileColumn);

    private int? TryFind(string wanted)
    {
        int column = Array.FindIndex(_header, name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (column < 0 && int.TryParse(wanted, null, out int number))
            column = number - 1;
        return OtherColumns().Contains(column) ? column : null;
    }

    private int FindColumn(string label) =>
        TryFind(label) ?? throw AskForColumn($"{OptionNames.LabelOf(label)} is none of its columns of labels", OptionNames.Label);

    private int FindGroupColumn(string group) =>
        TryFind(group) ?? throw AskForColumn($"it has no column of groups {Phrases.Quote(group)}", OptionNames.Group);

    private int FindWeightColumn(string weight) =>
        TryFind(weight) ?? throw AskForColumn($"it has no column of weights {Phrases.Quote(weight)}", OptionNames.Weight);

    /// <summary>Without headings, only a table that has a column to spare can hold the model's groups or weights.</summary>
    private int? Remembered(string? name, int? column) => _header.Length > 0 && name is not null
        ? TryFind(name)
        : _width > 2 ? column : null;

    /// <summary>A column that is named as the label comes first.</summary>
    private MarkedClasses? FindMarkedClasses(int?[] leftOut) => _header.Length == 0 || _header.Any(CommonNames.IsLabel)
        ? null
        : MarkedClasses.Find(
            _header,
            OtherColumns().Where(column => !leftOut.Contains(column) && _header[column] != ""),
            _rows.ConvertAll(row => row.Cells));

    private int FindLabelColumn(int?[] leftOut)
    {
        int[] columns = [.. OtherColumns().Where(column => !leftOut.Contains(column))];
        if (columns.Length > 1 && _header.Length > 0)
        {
            int[] named = Array.FindAll(columns, column => CommonNames.IsLabel(_header[column]));
            columns = named.Length > 0 ? named : Array.FindAll(columns, column => _header[column].Length > 0);
        }

        return columns is [int only]
            ? only
            : throw AskForColumn("it is not plain which column holds the labels", OptionNames.Label);
    }

    private DataFileException AskForColumn(string cause, string option) =>
        new(Name, cause, $"Give {option} the name or number of one of these: {Phrases.List(OtherColumns().Select(Describe))}");

    private Dictionary<string, Entry> ReadLines(int column, MarkedClasses? marked, int? groupColumn, int? weightColumn)
    {
        Dictionary<string, Entry> listed = [];
        int lastNeeded = Math.Max(Math.Max(column, _fileColumn), Math.Max(groupColumn ?? 0, weightColumn ?? 0));
        List<string> absent = [], moved = [];
        foreach ((long line, string[] cells) in _rows)
        {
            string place = $"{Name}, line {line}";
            if (cells.Length <= lastNeeded || cells.Skip(_width).Any(cell => cell.Length > 0))
            {
                throw new DataFileException(
                    place, $"it has {cells.Length} of {_width} fields", "Give each field, quoted if it holds a separator");
            }

            string name = cells[_fileColumn], label = marked?.LabelOf(cells, place) ?? cells[column];
            if (FindPicture(place, name) is not { } file)
            {
                absent.Add($"{Phrases.Quote(name)} (line {line})");
                continue;
            }

            if (marked is null && Cell.IsMissing(label))
                throw DataFileException.MissingLabel(place);
            string? group = groupColumn is null ? null : cells[groupColumn.Value];
            if (group is not null && Cell.IsMissing(group))
                throw DataFileException.MissingGroup(place);
            var entry = new Entry(label, group, weightColumn is { } at ? WeightCell.Read(cells[at], () => place) : null);
            if (!listed.TryAdd(file, entry) && listed[file] != entry)
            {
                string differing = listed[file].Label != label ? "label" : listed[file].Group != group ? "group" : "weight";
                throw new DataFileException(
                    place, $"{_pictures.Quote(file)} is listed again with another {differing}", "Keep one line");
            }

            if (!PictureNames.EndsIn(file, name))
                moved.Add(Phrases.Quote(name));
        }

        if (absent.Count > 0)
        {
            throw new DataFileException(
                Name,
                $"it lists {Count(absent.Count)} absent from {_pictures.Root}, or unreadable: {Phrases.List(absent)}",
                $"Add the files as {ImageFormats.ReadableNames}, or remove their lines");
        }

        if (moved.Count > 0)
            _warnings.Add($"{Name}: matched {Count(moved.Count)} by name, though listed in another folder, such as {moved[0]}.");
        return listed;
    }

    private string? FindPicture(string place, string name) => _pictures.Find(name) switch
    {
        [] => null,
        [string file] => file,
        var files => throw new DataFileException(
            place,
            $"{Phrases.Quote(name)} could be any of {Phrases.List(files.Select(_pictures.Quote))}",
            "Give its subfolder and extension"),
    };

    private readonly record struct Entry(string Label, string? Group, double? Weight);
}
