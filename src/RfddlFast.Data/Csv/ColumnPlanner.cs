using System.Globalization;

namespace RfddlFast.Data.Csv;

/// <summary>Decides what each column is for, from the options, the model's memory and the look of the table.</summary>
internal sealed class ColumnPlanner(
    string file, TableShape table, LabelFinder finder, DatasetOptions options, List<string> warnings)
{
    private const string NameTheLabel = "Name the label column with --label, and any others to leave out with --ignore";

    /// <summary>The columns that have no use yet.</summary>
    private readonly List<int> _free = [.. Enumerable.Range(0, table.Width)];

    private int? _label;

    private bool SeeksLabel => _label is null && options.LabelsFile is null;

    public ColumnPlan Plan()
    {
        _label = options.Label is { } label ? Find(label, "--label") : null;
        int[] ignored = [.. options.Ignore.Select(name => Find(name, "--ignore"))];
        if (_label is { } chosen && ignored.Contains(chosen))
        {
            throw new DataFileException(
                file, $"{table.Describe(chosen)} is both the label and ignored", "Give it to only one option");
        }

        _free.RemoveAll(column => column == _label || ignored.Contains(column));

        int[] features = options.Trained switch
        {
            null => PlanAlone(),
            { FeatureNames.IsEmpty: false } trained when table.Names is not null => MatchNames(trained, table.Names),
            var trained => MatchPositions(trained),
        };
        if (SeeksLabel && options.RequireLabels)
        {
            string cause = options.Trained is null ? "it is not plain which column holds the labels" : "it has no label column";
            throw new DataFileException(
                file, cause, "Name one with --label, by name or by number from 1, or give a file with --labels");
        }

        return features.Length > 0
            ? new(table, features, _label)
            : throw new DataFileException(
                file, "no column is left for the features", "Give at least one column of numbers beside the label");
    }

    private int[] PlanAlone()
    {
        DropIndexColumns();
        if (SeeksLabel)
            TakeLabel(finder.ByNameOrText(_free) ?? (options.RequireLabels ? finder.ByWholeNumbers(_free) : null));
        if (!SeeksLabel && table.Names is not null && _free.FindAll(table.HoldsOnlyWords) is { Count: > 0 } notes)
        {
            Warn($"text is no feature, so these were left out: {table.Describe(notes)}");
            _free.RemoveAll(notes.Contains);
        }

        foreach (int column in _free)
        {
            if (table.Names?[column] is { } name && (CommonNames.IsIdentifier(name) || CommonNames.IsSurelyLabel(name)))
                Warn($"{table.Describe(column)} was read as a feature. If it is none, leave it out with --ignore");
            else if (column == 0 && table.CountsRows(column))
                Warn($"{table.Describe(column)} counts the rows. If it is no feature, leave it out with --ignore");
        }

        return [.. _free];
    }

    private int[] MatchNames(DataLayout trained, string[] names)
    {
        // Equal names pair up in order, and an exact match goes before one in another letter case.
        int[] features = [.. Enumerable.Repeat(-1, trained.FeatureCount)];
        foreach (StringComparer comparer in new[] { StringComparer.Ordinal, StringComparer.OrdinalIgnoreCase })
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
        if (SeeksLabel)
            TakeLabel(finder.ByName(_free, trained.LabelName));
        DropIndexColumns();
        if (SeeksLabel && options.RequireLabels && !trained.ColumnRoles.Contains((char)ColumnRole.Ignored))
            TakeLabel(finder.ByNameOrText(_free));
        if (_free.Count > 0)
            Warn($"the model does not use {table.Describe(_free)}");
        return features;
    }

    private int[] MatchPositions(DataLayout trained)
    {
        DropIndexColumns();
        if (SeeksLabel)
            TakeLabel(finder.ByName(_free, trained.LabelName));

        string roles = options.Ignore.Count > 0 ? Without(trained.ColumnRoles, ColumnRole.Ignored) : trained.ColumnRoles;
        if (!SeeksLabel)
            roles = Without(roles, ColumnRole.Label);

        ApplyRoles(roles);
        if (SeeksLabel && _free.Count == trained.FeatureCount + 1)
            TakeLabel(finder.ByNameOrText(_free) ?? finder.ByWholeNumbers(_free));
        else if (SeeksLabel)
            TakeLabel(finder.ByText(_free)); // So that a text label does not pass for a missing feature.

        if (_free.Count == trained.FeatureCount + 1)
        {
            throw new DataFileException(
                file, $"it has one column more than the model's {trained.FeatureCount} features", NameTheLabel);
        }

        return _free.Count == trained.FeatureCount
            ? [.. _free]
            : throw DataFileException.WrongWidth(file, _free.Count, trained.FeatureCount);
    }

    private static string Without(string roles, ColumnRole role) => string.Concat(roles.Where(letter => letter != (char)role));

    /// <summary>Uses the free columns as the training file used its own, where they fit.</summary>
    private void ApplyRoles(string roles)
    {
        if (roles.Length != _free.Count)
            return;
        int[] features = [.. _free.Where((_, i) => roles[i] == (char)ColumnRole.Feature)];
        if (features.Any(table.HoldsText) && _free.Except(features).Any(column => !table.HoldsText(column)))
            return;
        if (roles.IndexOf((char)ColumnRole.Label) is >= 0 and int label)
            _label = _free[label];
        _free.Clear();
        _free.AddRange(features);
    }

    /// <summary>pandas and R write the row index with no name, and pandas reads that back as "Unnamed: 0".</summary>
    private void DropIndexColumns() => _free.RemoveAll(column =>
        table.Names?[column] is { } name
            && ((column == 0 && name.Length == 0) || name.StartsWith("Unnamed: 0", StringComparison.Ordinal)));

    private void TakeLabel(int? column)
    {
        _label = column;
        _free.RemoveAll(free => free == column);
    }

    private int Find(string wanted, string option)
    {
        int[] Named(StringComparison comparison) =>
            [.. Enumerable.Range(0, table.Width).Where(column => wanted.Trim().Equals(table.Names?[column], comparison))];

        int[] named = Named(StringComparison.Ordinal) is { Length: > 0 } exact
            ? exact
            : Named(StringComparison.OrdinalIgnoreCase);
        bool isNumber =
            int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= table.Width;
        if (named.Length > 1)
        {
            throw new DataFileException(
                file, $"{Phrases.Quote(wanted)} could be {table.Describe(named)}", $"Give {option} a number");
        }

        if (named.Length == 1 && isNumber && named[0] != number - 1)
            Warn($"{option} {number} was taken as the name of {table.Describe(named[0])}, not as a position");
        if (named.Length == 1 || isNumber)
            return named.Length == 1 ? named[0] : number - 1;

        string names = table.Names is null
            ? "it has no header"
            : $"it has {Phrases.List(table.Names.Select(name => Phrases.Quote(name)))}";
        throw new DataFileException(
            file,
            $"there is no column {Phrases.Quote(wanted)}; {names}", $"Give {option} a name, or a number from 1 to {table.Width}");
    }

    private void Warn(string text) => warnings.Add($"{file}: {text}.");
}
