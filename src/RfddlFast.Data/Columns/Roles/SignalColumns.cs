using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Columns.Roles;

/// <summary>Finds the label and the bookkeeping in a table of signals. All other columns, however many, are the signal.</summary>
internal sealed class SignalColumns
{
    private readonly string _file;
    private readonly TableShape _table;
    private readonly DatasetOptions _options;
    private readonly List<string> _warnings;

    /// <summary>The columns that have no other use.</summary>
    private readonly List<int> _free;

    public SignalColumns(
        string file, TableShape table, LabelFinder finder, char separator, DatasetOptions options, List<string> warnings)
    {
        (_file, _table, _options, _warnings) = (file, table, options, warnings);
        Label = options.Label is { } label ? Find(label, OptionNames.Label) : null;
        Group = options.Group is { } group ? Find(group, OptionNames.Group) : null;
        if (Group is { } grouping && grouping == Label)
            throw DataFileException.GroupIsLabel(file, table.Describe(grouping));

        Weight = options.Weight is { } weight ? Find(weight, OptionNames.Weight) : null;
        if (Weight is { } weighing && weighing == Label)
            throw DataFileException.WeightIsLabel(file, table.Describe(weighing));

        int[] ignored = [.. options.Ignore.Select(name => Find(name, OptionNames.Ignore))];
        _free = [.. Enumerable.Range(0, table.Width).Except(ignored).Where(column => column != Label && column != Group)];
        _free.RemoveAll(column => column == Weight || table.IsIndex(column));
        if (options.Trained is { } trained)
            _free.RemoveAll(LeftOutInTraining(trained).Contains);
        LeaveOut(column => CommonNames.IsNamedLikeId(table.NameOf(column)));
        if (Label is null && options.LabelsFile is null)
            Label = FindLabel(finder, separator);
        _free.RemoveAll(column => column == Label);
        LeaveOut(column => table.HoldsText(column) && !table.HoldsVectors(column) && IsAtAnEnd(column));
        if (_free.Count == 0)
            throw new DataFileException(file, "no column is left for the signal", "Give its values beside the label");
        if (options.Trained is null && table.CountsRows(_free[0]))
            Warn($"{table.Describe(_free[0])} counts the rows. If it is no part of the signal, give it to {OptionNames.Ignore}");
        Values = InTrainingOrder() ?? [.. _free];
    }

    public int? Label { get; }

    public int? Group { get; }

    public int? Weight { get; }

    /// <summary>The columns of the signal, in order.</summary>
    public int[] Values { get; }

    /// <summary>Whether the signal comes last, so that a row may end sooner or later than the others.</summary>
    public bool MayBeRagged => Values.AsSpan().SequenceEqual([.. Enumerable.Range(_table.Width - Values.Length, Values.Length)]);

    public DataLayout ToLayout(int featureCount)
    {
        HashSet<int> values = [.. Values];
        IEnumerable<int> all = Enumerable.Range(0, _table.Width);
        ColumnRole RoleOf(int column) =>
            column == Label ? ColumnRole.Label : values.Contains(column) ? ColumnRole.Feature : ColumnRole.Ignored;

        var layout = new DataLayout(Values.Length)
        {
            FeatureNames = _table.Names is { } names ? [.. Values.Select(column => names[column])] : [],
            LeftOutNames = [.. all.Where(column => RoleOf(column) == ColumnRole.Ignored).Select(_table.NameOf).Except([""])],
            LabelName = Label is { } label ? _table.Names?[label] : null,
            GroupName = Group is { } group ? _table.Names?[group] : null,
            WeightName = Weight is { } weight ? _table.Names?[weight] : null,
            ColumnRoles = string.Concat(all.Select(column => (char)RoleOf(column))),
        };
        return layout.Resized(featureCount);
    }

    private int? FindLabel(LabelFinder finder, char separator)
    {
        List<int> columns = _free.FindAll(column => !_table.HoldsVectors(column));
        int? label = finder.ByName(columns, _options.Trained?.LabelName);
        if (columns.Count > 0)
            label ??= _options.Trained is { } trained ? FindForModel(columns, trained) : FindAlone(finder, columns, separator);
        if (label is not null || !_options.RequireLabels)
            return label;
        throw new DataFileException(
            _file,
            "it is not plain which column holds the labels",
            $"Put them first, name their column with {OptionNames.Label}, or give a file with {OptionNames.LabelsFile}");
    }

    /// <summary>The UCR archive has tabs, no header, and the label first, even where a class has one signal.</summary>
    private int? FindAlone(LabelFinder finder, List<int> columns, char separator)
    {
        if (finder.ByNameOrText(columns) is { } named)
            return named;
        if (!_options.RequireLabels)
            return null;
        bool startsWhole = _table.Names is null && HoldsWholeNumbers(columns[0]);
        if (startsWhole && (separator == '\t' || !HoldsWholeNumbers(columns[^1])))
            return columns[0];
        return columns is [int only] && HoldsWholeNumbers(only) ? only : finder.ByWholeNumbers(columns);
    }

    /// <summary>Any width suits a model, so only a column's values can show that it is the label.</summary>
    private int? FindForModel(List<int> columns, DataLayout trained)
    {
        int[] ends = trained.ColumnRoles.TrimEnd((char)ColumnRole.Ignored).EndsWith((char)ColumnRole.Label)
            ? [columns[^1], columns[0]]
            : [columns[0], columns[^1]];
        bool HoldsKnown(int column) =>
            _table.CellsOf(column).Count(cell => _options.KnownLabels?.Contains(cell) == true) * 2 > _table.Rows.Count;

        bool HoldsCodes(int column) => HoldsWholeNumbers(column) && _free.Count == trained.FeatureCount + 1;

        // As wide as the model, a row of small whole numbers is a signal, unless labels are asked for.
        bool mayBeNumbers = _options.RequireLabels || _free.Count != trained.FeatureCount;
        IEnumerable<int> found = ends.Where(column => _table.HoldsText(column) && HoldsKnown(column))
            .Concat(ends.Where(column => mayBeNumbers && (HoldsKnown(column) || HoldsCodes(column))))
            .Concat(ends.Where(_table.HoldsText));
        return found.Cast<int?>().FirstOrDefault();
    }

    private HashSet<int> LeftOutInTraining(DataLayout trained)
    {
        IEnumerable<int> all = Enumerable.Range(0, _table.Width);
        if (_table.Names is { } names)
            return [.. all.Where(column => trained.LeftOutNames.Contains(names[column], StringComparer.OrdinalIgnoreCase))];
        if (_options.Ignore.Count > 0 || _table.Width == trained.FeatureCount)
            return [];

        // Without names, the columns before and after the signal keep their places, with the label or without it.
        string roles = trained.ColumnRoles;
        if (_table.Width == roles.Length - 1)
            roles = roles.Replace($"{(char)ColumnRole.Label}", "");
        int before = roles.IndexOf((char)ColumnRole.Feature), shift = _table.Width - roles.Length;
        return
        [
            .. roles.Index()
                .Where(role => role.Item == (char)ColumnRole.Ignored)
                .Select(role => role.Index < before ? role.Index : role.Index + shift),
        ];
    }

    /// <summary>Where the names are those of training, perhaps sorted otherwise.</summary>
    private int[]? InTrainingOrder()
    {
        if (_table.Names is not { } names || _options.Trained?.FeatureNames is not { } wanted || wanted.Length != _free.Count)
            return null;
        ILookup<string, int> columns = _free.ToLookup(column => names[column]);
        return wanted.All(name => columns[name].Count() == 1) ? [.. wanted.Select(name => columns[name].First())] : null;
    }

    /// <summary>Text in the midst of a signal is a fault, and is refused where it is read.</summary>
    private bool IsAtAnEnd(int column) =>
        _free.TakeWhile(other => other != column).All(_table.HoldsText)
        || _free.SkipWhile(other => other != column).All(_table.HoldsText);

    private bool HoldsWholeNumbers(int column) => _table.CellsOf(column).All(cell => Cell.IsWholeNumber(cell));

    private void LeaveOut(Predicate<int> fits)
    {
        List<int> columns = _free.FindAll(fits);
        if (columns.Count > 0)
            Warn($"these are no part of a signal, and were left out: {_table.Describe(columns)}");
        _free.RemoveAll(columns.Contains);
    }

    private int Find(string wanted, string option) => NamedColumn.Find(_file, _table, wanted, option, Warn);

    private void Warn(string text) => _warnings.Add($"{_file}: {text}.");
}
