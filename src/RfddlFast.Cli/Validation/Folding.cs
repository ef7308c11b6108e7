namespace RfddlFast.Cli.Validation;

/// <summary>Stratified folds of a data set, which keep its groups whole if it has any.</summary>
internal static class Folding
{
    public const int UsualCount = 5;

    /// <summary>The number of groups, or 0 without groups.</summary>
    public static int GroupCount(Dataset data) => data.Groups.Distinct().Count();

    /// <summary>Five folds, or one for each group if there are fewer. There are none if the data is too small.</summary>
    public static Split[] Usual(Dataset data, int seed)
    {
        int count = data.Groups.IsEmpty ? UsualCount : Math.Min(UsualCount, GroupCount(data));
        return count < 2 || count > data.Count ? [] : Draw(data, count, seed);
    }

    public static Split[] Draw(Dataset data, int count, int seed) =>
        data.Groups.IsEmpty ? Split.Folds(data.Labels, count, seed) : Split.GroupFolds(data.Labels, data.Groups, count, seed);

    /// <summary>Whether a split trains on some samples of a group, and tests on others.</summary>
    public static bool DividesGroup(Dataset data, Split split) => !data.Groups.IsEmpty
        && split.TrainingRows.Select(row => data.Groups[row]).Intersect(split.TestRows.Select(row => data.Groups[row])).Any();
}
