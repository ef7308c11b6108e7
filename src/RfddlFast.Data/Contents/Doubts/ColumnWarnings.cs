using RfddlFast.Data.Errors;
using RfddlFast.Data.Text;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Contents.Doubts;

/// <summary>Finds features of a training file that can be used, but would mislead the model or its reader.</summary>
internal static class ColumnWarnings
{
    /// <summary>In fewer rows, values fall into a pattern by chance.</summary>
    private const int FewestRows = 20;

    private const int MostWildCellsNamed = 3;

    /// <summary>The times among a recording's steps get their warning where it is cut.</summary>
    public static List<string> Find(string file, FileContents contents, KeyValuePair<string, int>[] classes, bool areSteps)
    {
        if (contents.Store is not DenseStore || contents.Layout.Shape is not null)
            return [];

        bool hasFewRows = contents.Store.Samples.Count < FewestRows;
        if (contents.Layout.ColumnRoles.Length == 0)
            return hasFewRows ? [] : [.. OfWildCells(contents, Enumerable.Range(0, contents.Layout.FeatureCount))];

        FeatureColumn[] columns = FeatureColumn.AllOf(contents.Layout);
        List<string> warnings = [.. OfSpellings(file, columns)];
        if (hasFewRows)
            return warnings;

        FeatureColumn[] numbers = Array.FindAll(columns, column => column.Coding.IsNumber);
        warnings.AddRange(OfWildCells(contents, numbers.Select(column => column.First)));
        warnings.AddRange(OfGiveaways(file, contents, columns, [.. classes.Select(entry => entry.Value)]));
        if (!areSteps)
            warnings.AddRange(OfTrends(file, contents, numbers));
        return warnings;
    }

    private static IEnumerable<string> OfSpellings(string file, FeatureColumn[] columns)
    {
        foreach (FeatureColumn column in columns.Where(column => !column.Coding.Levels.IsEmpty))
        {
            if (Spelling.FindAlike(column.Coding.Levels) is [_, ..] alike)
                yield return LabelWarnings.OfSpellings(file, $"values of {column.Describe()}", "categories", alike);
        }
    }

    private static IEnumerable<string> OfWildCells(FileContents contents, IEnumerable<int> features)
    {
        List<WildCell> cells = WildCells.Find(contents.Store, features);
        foreach ((int index, WildCell cell) in cells.Take(MostWildCellsNamed).Index())
        {
            string others = cell.Count > 1 ? $" It is the farthest of {cell.Count} such values." : "";
            int unnamed = index == MostWildCellsNamed - 1 ? cells.Count - MostWildCellsNamed : 0;
            string more = unnamed > 0 ? $" Such values stand in {unnamed} more of the features." : "";
            yield return FormattableString.Invariant(
                $"{contents.DescribePlace(cell.Row, cell.Feature)}: {cell.Value:G7} lies far from this feature's other values, ")
                + FormattableString.Invariant($"{cell.Least:G6} to {cell.Greatest:G6}, and can drown them.{others}{more} ")
                + "If it is a slip or stands for a missing value, correct it. The best preset limits its effect.";
        }
    }

    private static IEnumerable<string> OfGiveaways(string file, FileContents contents, FeatureColumn[] columns, int[] classSizes)
    {
        if (contents.LabelSource is not { } source)
            yield break;
        var giveaways = new Giveaways(contents.Store, contents.Labels, classSizes);
        ILookup<Giveaway, string> found = columns.Where(column => column.Coding.VectorLength == 0)
            .Select(column => (Kind: giveaways.Judge(column), Column: column))
            .Where(entry => entry.Kind != Giveaway.None)
            .ToLookup(entry => entry.Kind, entry => entry.Column.Describe());
        foreach (IGrouping<Giveaway, string> kind in found)
        {
            string subject = kind.Count() == 1 ? kind.First() : $"each of {Phrases.List(kind)}";
            string finding = kind.Key == Giveaway.Same
                ? $"repeats the label: it is the same as {source} in other words, so either gives the other away"
                : $"gives the label away: its few values all but determine {source}";
            yield return $"{file}: {subject} {finding}. "
                + $"Unless new samples will have it too, the accuracy means nothing: leave it out with {OptionNames.Ignore}.";
        }
    }

    private static IEnumerable<string> OfTrends(string file, FileContents contents, FeatureColumn[] numbers)
    {
        // An id has had its own warning.
        bool IsNew(string column) =>
            !contents.Warnings.Any(text => text.StartsWith($"{file}: {column} ", StringComparison.Ordinal));

        foreach ((int direction, string verb) in new[] { (1, "rises"), (-1, "falls") })
        {
            IEnumerable<FeatureColumn> moving = numbers.Where(column => Moves(contents.Store, column.First, direction));
            string[] found = [.. moving.Select(column => column.Describe()).Where(IsNew)];
            if (found.Length == 0)
                continue;
            string subject = found.Length == 1 ? found[0] : $"each of {Phrases.List(found)}";
            yield return $"{file}: {subject} only {verb} from row to row, as a time or a serial number does, "
                + "so later samples may lie outside all that was learned. If it is no feature, leave it out with "
                + $"{OptionNames.Ignore}. The best preset leaves out a rising column that does not help.";
        }
    }

    /// <summary>Whether the feature never turns back, and takes too many steps to be a class that sorts the file.</summary>
    private static bool Moves(SampleStore store, int feature, int direction)
    {
        int rows = store.Samples.Count, width = store.Samples.FeatureCount, steps = 0;
        ValueBuffer values = store.Values;
        for (int row = 1, at = width + feature; row < rows; row++, at += width)
        {
            double step = direction * (values[at] - values[at - width]);
            if (step < 0)
                return false;
            steps += step > 0 ? 1 : 0;
        }

        return steps >= FewestRows - 1;
    }
}
