using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Columns.Roles;

/// <summary>Decides what each column is for, from the options, the model's memory and the look of the table.</summary>
internal sealed class ColumnPlanner(
    string file, TableShape table, LabelFinder finder, TableSurvey survey, DatasetOptions options, List<string> warnings)
{
    private static string NameTheLabel =>
        $"Name the label column with {OptionNames.Label}, and any others to leave out with {OptionNames.Ignore}";
    private const int FewestRowNumbers = 3;

    /// <summary>The columns that have no use yet.</summary>
    private readonly List<int> _free = [.. Enumerable.Range(0, table.Width)];

    private int[] _labels = [];
    private int? _group, _weight;
    private TableCoding _coding = options.Trained?.Coding ?? TableCoding.None;

    private bool SeeksLabel => _labels.Length == 0 && options.LabelsFile is null;

    public ColumnPlan Plan()
    {
        _labels = options.Label is { } label ? FindLabel(label) : [];
        int[] ignored = [.. options.Ignore.Select(name => Find(name, OptionNames.Ignore))];
        if (_labels.Intersect(ignored).ToArray() is [int chosen, ..])
        {
            throw new DataFileException(
                file, $"{table.Describe(chosen)} is both the label and ignored", "Give it to only one option");
        }

        _group = options.Group is { } group ? Find(group, OptionNames.Group) : null;
        if (_group is { } grouping && _labels.Contains(grouping))
            throw DataFileException.GroupIsLabel(file, table.Describe(grouping));

        _weight = options.Weight is { } weight ? Find(weight, OptionNames.Weight) : null;
        if (_weight is { } weighing && _labels.Contains(weighing))
            throw DataFileException.WeightIsLabel(file, table.Describe(weighing));

        _free.RemoveAll(column => _labels.Contains(column) || ignored.Contains(column) || column == _group || column == _weight);
        if (SeeksLabel && table.Declared?.Label is { } declared && _free.Contains(declared))
            TakeLabel(declared);

        int[] features = options.Trained switch
        {
            null => PlanAlone(),
            { FeatureNames.IsEmpty: false } trained when table.Names is not null => MatchNames(trained, table.Names),
            var trained => MatchPositions(trained),
        };
        if (SeeksLabel && options.RequireLabels)
        {
            string cause = options.Trained is null
                ? "it is not plain which column holds the labels" + new LabelChooser(table, finder, survey, Warn).Offer(_free)
                : "it has no label column";
            throw new DataFileException(
                file,
                cause,
                $"Name one with {OptionNames.Label}, by name or by number from 1, or give a file with {OptionNames.LabelsFile}");
        }

        return features.Length > 0
            ? new(table, features, _labels, _coding with { LabelColumns = NameClasses() }) { Group = _group, Weight = _weight }
            : throw new DataFileException(
                file, "no column is left for the features", "Give at least one column of numbers beside the label");
    }

    private int[] PlanAlone()
    {
        DropIndexColumns();
        _free.RemoveAll(column => table.Declared?.Ignored.Contains(column) == true);
        var chooser = new LabelChooser(table, finder, survey, Warn);
        if (options.LabelAll is not null)
            TakeLabel(finder.ByName(_free.FindAll(column => CommonNames.IsSurelyLabel(table.NameOf(column)))));
        else if (SeeksLabel)
            TakeLabels(chooser.Choose(_free, options.RequireLabels));
        else if (_labels is [int named] && options.Ignore.Count == 0)
            chooser.CheckNamed(named);
        if (SeeksLabel && options.RequireLabels)
            return [];

        var features = new FeatureChooser(file, table, survey, Warn);
        (int[] columns, ImmutableArray<CodedColumn> coded) = features.Choose(_free, options.Categories);
        _coding = new() { Columns = coded };
        foreach (int column in columns.Where((_, i) => coded.IsEmpty || coded[i].IsNumber))
        {
            if (IdColumns.Suspect(table, column) is { } warning)
                Warn(warning);
            if (_weight is null && CommonNames.IsSampleWeight(table.NameOf(column)))
                Warn($"{table.Describe(column)} is a feature. If it says how much a row counts, give it to {OptionNames.Weight}");
        }

        return columns;
    }

    /// <summary>Matched by position, the columns of a one-hot label mark the classes that they marked in training.</summary>
    private ImmutableArray<(string Name, string Class)> NameClasses()
    {
        if (_labels.Length < 2)
            return [];
        bool isByPosition = table.Names is null || options.Trained is { FeatureNames.IsEmpty: true };
        return isByPosition && _coding.LabelColumns.Length == _labels.Length
            ? _coding.LabelColumns
            : OneHotLabel.NameClasses(table, _labels);
    }

    private int[] MatchNames(DataLayout trained, string[] names)
    {
        // Equal names pair up in order, and an exact match goes before one in another spelling.
        int[] features = InTrainingPlaces(trained, names) ?? [.. Enumerable.Repeat(-1, trained.FeatureCount)];
        foreach (IEqualityComparer<string> comparer in NumberNames.Comparers)
        {
            var columns = _free.Except(features).GroupBy(column => names[column], comparer)
                .ToDictionary(group => group.Key, group => new Queue<int>(group), comparer);
            for (int i = 0; i < features.Length; i++)
            {
                if (features[i] < 0 && columns.GetValueOrDefault(trained.FeatureNames[i])?.TryDequeue(out int column) == true)
                    features[i] = column;
            }
        }

        if (features.Contains(-1))
        {
            string missing =
                Phrases.List(trained.FeatureNames.Where((_, i) => features[i] < 0).Select(name => Phrases.Quote(name)));
            throw new DataFileException(file, $"it lacks columns that the model needs: {missing}", "Add them under these names");
        }

        _free.RemoveAll(features.ToHashSet().Contains);
        int[] oneHot = [.. _free.Where(column => MarksClass(names[column]))];
        if (SeeksLabel && oneHot.Length > 1)
            TakeLabels(oneHot);
        if (SeeksLabel)
            TakeLabel(finder.ByName(_free, trained.LabelName));
        DropIndexColumns();
        _free.RemoveAll(column => trained.SetsAside(names[column]));
        if (SeeksLabel && options.RequireLabels && !TrainedGroup.LeavesOthersOut(trained))
            TakeLabel(finder.ByNameOrText(_free));
        if (_free.Count > 0)
            Warn($"the model does not use {table.Describe(_free)}");
        return features;
    }

    /// <summary>Whether it is a column of the model's one-hot label, or in an update one that is named like those.</summary>
    private bool MarksClass(string name)
    {
        string stem = options.IsForUpdate ? OneHotLabel.StemOf(name) : "";
        return _coding.LabelColumns.Any(label => label.Name == name || (stem != "" && OneHotLabel.StemOf(label.Name) == stem));
    }

    /// <summary>Where the header fits the training file's, a feature cannot be confused with a label of the same name.</summary>
    private int[]? InTrainingPlaces(DataLayout trained, string[] names)
    {
        if (trained.ColumnRoles.Length != names.Length)
            return null;
        int[] places = [.. _free.Where(column => trained.ColumnRoles[column] == (char)ColumnRole.Feature)];
        return places.Select(column => names[column]).SequenceEqual(trained.FeatureNames) ? places : null;
    }

    private int[] MatchPositions(DataLayout trained)
    {
        DropIndexColumns();
        if (SeeksLabel)
            TakeLabel(finder.ByName(_free, trained.LabelName));

        string roles = DropTrainedGroup(trained);
        bool namesOthers = (_group is not null && trained.GroupColumn is null)
            || (_weight is not null && !TrainedGroup.IsOfWeights(trained));
        if (options.Ignore.Count > 0 || namesOthers)
            roles = Without(roles, ColumnRole.Ignored);
        if (!SeeksLabel)
            roles = Without(roles, ColumnRole.Label);

        DropRowNumbers(roles);
        ApplyRoles(roles);
        if (!_coding.Columns.IsEmpty)
        {
            // Text marks no label here, so only the places that the columns had can tell.
            ApplyRolesWithoutLabel(roles);
            ApplyRoles(Without(roles, ColumnRole.Ignored));
        }
        else if (SeeksLabel && _free.Count == trained.FeatureCount + 1)
        {
            TakeLabel(finder.ByNameOrText(_free) ?? finder.ByWholeNumbers(_free));
        }
        else if (SeeksLabel)
        {
            TakeLabel(finder.ByText(_free)); // So that a text label does not pass for a missing feature.
        }

        ApplyRolesWithoutLabel(roles);
        if (_free.Count == trained.FeatureCount + 1)
        {
            throw new DataFileException(
                file, $"it has one column more than the model's {trained.FeatureCount} features", NameTheLabel);
        }

        return _free.Count == trained.FeatureCount
            ? [.. _free]
            : throw DataFileException.WrongWidth(file, _free.Count, trained.FeatureCount);
    }

    /// <summary>Leaves out the column that gave the model's groups, and returns the roles that remain.</summary>
    private string DropTrainedGroup(DataLayout trained)
    {
        int? named = TrainedGroup.IsOfWeights(trained) ? _weight : _group;
        if (named is null && new TrainedGroup(file, table, options).Find(_free, SeeksLabel) is { } column)
            _free.Remove(column);
        return TrainedGroup.OtherRoles(trained);
    }

    private static string Without(string roles, ColumnRole role) => string.Concat(roles.Where(letter => letter != (char)role));

    /// <summary>Uses the free columns as the training file used its own, where they fit.</summary>
    private void ApplyRoles(string roles)
    {
        if (roles.Length != _free.Count)
            return;
        int[] features = [.. _free.Where((_, i) => roles[i] == (char)ColumnRole.Feature)];
        IEnumerable<int> numbers = features.Where((_, i) => _coding.Columns.ElementAtOrDefault(i)?.IsNumber != false);
        if (numbers.Any(table.HoldsText) && _free.Except(features).Any(column => !table.HoldsText(column)))
            return;
        if (roles.Contains((char)ColumnRole.Label))
            _labels = [.. _free.Where((_, i) => roles[i] == (char)ColumnRole.Label)];
        _free.Clear();
        _free.AddRange(features);
    }

    /// <summary>For a file that lacks only the label, and has text wherever training left a column out.</summary>
    private void ApplyRolesWithoutLabel(string roles)
    {
        string rest = Without(roles, ColumnRole.Label);
        if (rest.Length == _free.Count && _free.Where((_, i) => rest[i] == (char)ColumnRole.Ignored).All(table.HoldsText))
            ApplyRoles(rest);
    }

    /// <summary>Row numbers before the features make a file as wide as one with labels, and would shift every column.</summary>
    private void DropRowNumbers(string roles)
    {
        if (_free is not [0, _, ..] || !roles.StartsWith((char)ColumnRole.Feature) || !table.CountsRows(0, FewestRowNumbers))
            return;
        int label = roles.IndexOf((char)ColumnRole.Label);
        bool isShifted = _free.Count == roles.Length + 1 && (label >= 0 || !SeeksLabel);
        if (_free.Count == roles.Length && label >= 0 && !table.HoldsText(_free[label]))
        {
            string[] cells = [.. table.CellsOf(_free[label]).Where(cell => Cell.IsNumber(cell))];
            isShifted = table.HoldsFractions(_free[label]) && cells.Distinct().Count() * 2 > table.Rows.Count + 1;
            isShifted = isShifted || ShiftedRows.AreLikely(table, _free, _free[label], options);
            if (!isShifted && table.CountsRows(0))
                Warn($"{table.Describe(0)} counts the rows. If it is no feature, leave it out with {OptionNames.IgnoreFirst}");
        }

        if (isShifted)
        {
            Warn($"{table.Describe(0)} counts the rows, and was left out");
            _free.RemoveAt(0);
        }
    }

    private void DropIndexColumns() => _free.RemoveAll(table.IsIndex);

    private void TakeLabel(int? column) => TakeLabels(column is { } label ? [label] : []);

    private void TakeLabels(int[] columns)
    {
        _labels = columns;
        _free.RemoveAll(column => columns.Contains(column));
    }

    private int[] FindLabel(string wanted)
    {
        bool isName = table.Names?.Contains(wanted.Trim(), StringComparer.OrdinalIgnoreCase) == true;
        return !isName && OneHotLabel.Resolve(table, wanted) is [_, ..] joined ? joined : [Find(wanted, OptionNames.Label)];
    }

    private int Find(string wanted, string option) => NamedColumn.Find(file, table, wanted, option, Warn);

    private void Warn(string text) => warnings.Add($"{file}: {text}.");
}
