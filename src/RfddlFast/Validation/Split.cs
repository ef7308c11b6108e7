using RfddlFast.Validation;

namespace RfddlFast;

/// <summary>
/// A division of a data set's rows, counted from 0. The random ones depend on the seed, and not on the labels' names.
/// </summary>
/// <param name="TrainingRows">The rows to train on. Their order picks a dictionary's first atoms.</param>
/// <param name="TestRows">The rows to test on.</param>
public sealed record Split(int[] TrainingRows, int[] TestRows)
{
    /// <summary>Trains on these rows, and tests on all the others.</summary>
    public static Split TrainingOn(int[] rows, int rowCount) => new(rows, [.. Enumerable.Range(0, rowCount).Except(rows)]);

    /// <summary>Stratified folds: their sizes differ by at most one, both in all and within each class.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There are fewer than two folds, or more than samples.</exception>
    public static Split[] Folds<TLabel>(IEnumerable<TLabel> labels, int folds, int seed = 0)
    {
        int[] dealt = [.. Shuffled(RowsOfEach(labels), new Random(seed)).SelectMany(rows => rows)];
        ArgumentOutOfRangeException.ThrowIfLessThan(folds, 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(folds, dealt.Length);
        return [.. Enumerable.Range(0, folds).Select(Without)];

        Split Without(int fold) => TrainingOn([.. dealt.Where((_, place) => place % folds != fold).Order()], dealt.Length);
    }

    /// <summary>
    /// Folds that keep each group whole, and spread each class as evenly as a greedy choice allows. A group may hold samples of
    /// several classes. The groups' names play no part.
    /// </summary>
    /// <exception cref="SampleException">A group is null, or their number is not that of the labels.</exception>
    /// <exception cref="ArgumentOutOfRangeException">There are fewer than two folds, or more than groups.</exception>
    public static Split[] GroupFolds<TLabel, TGroup>(
        IEnumerable<TLabel> labels, IEnumerable<TGroup> groups, int folds, int seed = 0)
    {
        ArgumentNullException.ThrowIfNull(labels);
        ArgumentNullException.ThrowIfNull(groups);
        TLabel[] allLabels = [.. labels];
        TGroup[] allGroups = [.. groups];
        if (allGroups.Length != allLabels.Length)
            throw new SampleException($"there are {allLabels.Length} labels but {allGroups.Length} groups");
        if (Array.FindIndex(allGroups, group => group is null) is >= 0 and int nullRow)
            throw new SampleException("its group is null", nullRow);

        int[][] members = RowsOfEach(allGroups);
        ArgumentOutOfRangeException.ThrowIfLessThan(folds, 2);
        if (folds > members.Length)
            throw new ArgumentOutOfRangeException(nameof(folds), $"{folds} folds need as many groups, not {members.Length}.");

        new Random(seed).Shuffle(members);
        int[] foldOfRow = GroupDealer.Deal(RowsOfEach(allLabels), members, folds);
        return [.. Enumerable.Range(0, folds).Select(Without)];

        Split Without(int fold) =>
            TrainingOn([.. Enumerable.Range(0, foldOfRow.Length).Where(row => foldOfRow[row] != fold)], foldOfRow.Length);
    }

    /// <summary>Each split trains on so many random samples of each class, and tests on the rest.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A number is below 1, or a class would have nothing left to test.</exception>
    public static Split[] PerClass<TLabel>(IEnumerable<TLabel> labels, int perClass, int repeats, int seed = 0)
    {
        int[][] classes = RowsOfEach(labels);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(perClass);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(repeats);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(
            perClass, classes.Select(rows => rows.Length).DefaultIfEmpty().Min());
        var random = new Random(seed);
        int rowCount = classes.Sum(rows => rows.Length);
        return [.. Enumerable.Range(0, repeats).Select(_ => TrainingOn(Draw(), rowCount))];

        int[] Draw() => [.. Shuffled(classes, random).SelectMany(rows => rows[..perClass]).Order()];
    }

    // They come in order of first appearance, so their names play no part.
    private static int[][] RowsOfEach<TName>(IEnumerable<TName> names) =>
        [.. names.Index().GroupBy(each => each.Item, each => each.Index).Select(rows => rows.ToArray())];

    private static IEnumerable<int[]> Shuffled(int[][] classes, Random random)
    {
        foreach (int[] members in classes)
        {
            int[] rows = [.. members];
            random.Shuffle(rows);
            yield return rows;
        }
    }
}
