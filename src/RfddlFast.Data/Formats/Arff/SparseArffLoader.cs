using System.Globalization;
using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Contents;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Text;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Arff;

/// <summary>
/// Reads a whole ARFF file into memory, and keeps it sparse. A nominal attribute gets a feature for each value but its first,
/// which is the one that rows omit.
/// </summary>
internal sealed class SparseArffLoader(ArffReader reader, DatasetOptions options)
{
    private readonly List<ArffAttribute> _attributes = reader.Attributes;
    private readonly List<string> _names = [];

    /// <summary>The attribute of each feature.</summary>
    private readonly List<int> _sources = [];

    /// <summary>The first feature of each attribute that has any.</summary>
    private readonly Dictionary<int, int> _firstFeatures = [];

    /// <summary>A model reads a file as it read its own. Only this loader names features without giving columns roles.</summary>
    public static bool Suits(ArffReader reader, DatasetOptions options) =>
        options.Trained is { } trained ? trained is { ColumnRoles: "", FeatureNames.IsEmpty: false } : reader.StartsSparse;

    public FileContents Load()
    {
        HashSet<int> ignored = [.. options.Ignore.Select(name => Find(name, OptionNames.Ignore))];
        int? group = options.Group is { } groupName ? Find(groupName, OptionNames.Group) : null;
        int? weight = options.Weight is { } weightName ? Find(weightName, OptionNames.Weight) : null;
        string?[] remembered = [options.Trained?.GroupName, options.Trained?.WeightName];
        bool IsKept(int column) =>
            !ignored.Contains(column) && column != group && column != weight && !remembered.Contains(_attributes[column].Name);
        int[] kept = [.. Enumerable.Range(0, _attributes.Count).Where(IsKept)];
        int? label = FindLabel(kept);
        if (group is not null && group == label)
            throw DataFileException.GroupIsLabel(reader.File, reader.Describe(group.Value));
        if (weight is not null && weight == label)
            throw DataFileException.WeightIsLabel(reader.File, reader.Describe(weight.Value));
        PlanFeatures(kept.Where(column => column != label));

        var values = new ValueBuffer(0);
        var pool = new LabelPool();
        List<int> rowStarts = [0], features = [];
        List<long> lines = [];
        List<string> labels = [], groups = [];
        List<double> weights = [];
        foreach ((long line, List<(int Column, string? Value)> row) in reader.ReadRows())
        {
            lines.Add(line);
            Limits.CheckShape(reader.File, lines.Count, _names.Count, (long)features.Count + row.Count);
            string? written = label is null ? null : _attributes[label.Value].Omitted;
            foreach ((int column, string? value) in row)
            {
                if (column == label)
                {
                    written = value;
                }
                else if (Encode(column, value) is var (feature, number))
                {
                    features.Add(feature);
                    values.Append([number]);
                }
            }

            rowStarts.Add(features.Count);
            if (group is not null)
                groups.Add(pool.Intern(ReadGroup(row, group.Value, line)));
            if (weight is { } weighing)
                weights.Add(WeightCell.Read(ValueIn(row, weighing), () => PlaceOf(line, weighing)));
            if (written is not null)
                labels.Add(pool.Intern(written));
            else if (label is not null && options.RequireLabels)
                throw DataFileException.MissingLabel($"{reader.File}, line {line}, {reader.Describe(label.Value)}");
        }

        bool hasLabels = labels.Count == lines.Count;
        var store = new SparseStore([.. rowStarts], [.. features], values, _names.Count);
        var layout = new DataLayout(_names.Count)
        {
            FeatureNames = [.. _names],
            LabelName = label is null ? null : _attributes[label.Value].Name,
            GroupName = group is null ? null : _attributes[group.Value].Name,
            WeightName = weight is null ? null : _attributes[weight.Value].Name,
        };
        return new(store, layout, Describe)
        {
            Labels = hasLabels ? [.. labels] : [],
            LabelSource = hasLabels ? reader.Describe(label!.Value) : null,
            Groups = [.. groups],
            Weights = [.. weights],
            Warnings = [.. reader.Warnings],
        };

        string Describe(int row, int? feature) =>
            $"{reader.File}, line {lines[row]}" + (feature is { } index ? $", {reader.Describe(_sources[index])}" : "");
    }

    private string ReadGroup(List<(int Column, string? Value)> row, int column, long line) =>
        ValueIn(row, column) is { Length: > 0 } group ? group : throw DataFileException.MissingGroup(PlaceOf(line, column));

    private string PlaceOf(long line, int column) => $"{reader.File}, line {line}, {reader.Describe(column)}";

    private string? ValueIn(List<(int Column, string? Value)> row, int column)
    {
        int index = row.FindIndex(cell => cell.Column == column);
        return index < 0 ? _attributes[column].Omitted : row[index].Value;
    }

    private int? FindLabel(int[] kept)
    {
        if (options.Label is { } name)
            return Find(name, OptionNames.Label);
        if (options.Trained is not { } trained)
            return options.LabelsFile is null ? ArffClass.Find(reader, kept) : null;
        if (_attributes.FindIndex(attribute => attribute.Name == trained.LabelName) is >= 0 and int remembered)
            return remembered;
        return options is { RequireLabels: true, LabelsFile: null }
            ? throw new DataFileException(reader.File, "it has no label column", $"Name one with {OptionNames.Label}")
            : null;
    }

    private void PlanFeatures(IEnumerable<int> columns)
    {
        HashSet<string>? wanted = options.Trained?.FeatureNames.ToHashSet();
        List<int> unused = [];
        foreach (int column in columns)
        {
            string[] names = NamesOf(_attributes[column]);
            if (names.Length == 0 || wanted?.Overlaps(names) == false)
            {
                unused.Add(column);
                continue;
            }

            _firstFeatures[column] = _names.Count;
            _names.AddRange(names);
            _sources.AddRange(Enumerable.Repeat(column, names.Length));
        }

        if (unused.Count > 0)
            reader.Warnings.Add($"{reader.File}: these were left out: {Phrases.List(unused.Select(reader.Describe))}.");
        if (options.Trained is { } trained && !trained.FeatureNames.SequenceEqual(_names))
        {
            throw new DataFileException(
                reader.File, "its attributes are not those of the model's training file", "Give both files the same header");
        }
    }

    private static string[] NamesOf(ArffAttribute attribute) =>
        attribute.IsNumeric || attribute.Levels.Keys.SequenceEqual(["0", "1"])
            ? [attribute.Name]
            : [.. attribute.Levels.Keys.Skip(1).Select(level => $"{attribute.Name}={level}")];

    /// <summary>Null where nothing is stored.</summary>
    private (int Feature, double Value)? Encode(int column, string? value)
    {
        if (!_firstFeatures.TryGetValue(column, out int first))
            return null;
        if (value is null)
            return (first, double.NaN);
        if (!_attributes[column].IsNumeric)
            return _attributes[column].Levels[value] is > 0 and int level ? (first + level - 1, 1) : null;
        return NumberParser.TryParse(value, '.', out double number) && number != 0 ? (first, number) : null;
    }

    private int Find(string wanted, string option)
    {
        int named = _attributes.FindIndex(attribute => attribute.Name == wanted);
        if (named < 0)
            named = _attributes.FindIndex(attribute => attribute.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (named >= 0)
            return named;
        if (int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= _attributes.Count)
            return number - 1;
        throw new DataFileException(
            reader.File,
            $"there is no attribute {Phrases.Quote(wanted)}",
            $"Give {option} a name, or a number from 1 to {_attributes.Count}");
    }
}
