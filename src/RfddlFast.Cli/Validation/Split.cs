using System.Collections.Immutable;

namespace RfddlFast.Cli.Validation;

/// <summary>A division of a data set's rows, counted from 0, into those to train on and those to test on.</summary>
internal sealed record Split(int[] TrainingRows, int[] TestRows)
{
    /// <summary>Tests on all other rows. The training rows keep their order, which picks the first atoms.</summary>
    public static Split TrainingOn(int[] rows, int rowCount) => new(rows, [.. Enumerable.Range(0, rowCount).Except(rows)]);

    /// <summary>Stratified folds: their sizes differ by at most one, both in all and within each class.</summary>
    public static IEnumerable<Split> Folds(ImmutableArray<string> labels, int folds, int seed)
    {
        if (folds > labels.Length)
            throw new UsageException($"{folds} folds need as many samples, but there are {labels.Length}. Lower --folds.");

        int[] dealt = [.. ShuffledClasses(labels, new Random(seed)).SelectMany(rows => rows)];
        return Enumerable.Range(0, folds).Select(Without);

        Split Without(int fold) => TrainingOn([.. dealt.Where((_, place) => place % folds != fold).Order()], labels.Length);
    }

    /// <summary>The paper's protocol: train on a few random samples of each class.</summary>
    public static IEnumerable<Split> PerClass(ImmutableArray<string> labels, int perClass, int repeats, int seed)
    {
        (string label, int size) = labels.CountBy(label => label).MinBy(count => count.Value);
        if (size <= perClass)
            throw new UsageException($"--per-class {perClass} leaves nothing to test in class '{label}', whose size is {size}.");

        var random = new Random(seed);
        return Enumerable.Range(0, repeats).Select(_ =>
            TrainingOn([.. ShuffledClasses(labels, random).SelectMany(rows => rows[..perClass]).Order()], labels.Length));
    }

    // Classes come in order of first appearance, so their names play no part.
    private static IEnumerable<int[]> ShuffledClasses(ImmutableArray<string> labels, Random random)
    {
        foreach (IGrouping<string, int> members in Enumerable.Range(0, labels.Length).GroupBy(row => labels[row]))
        {
            int[] rows = [.. members];
            random.Shuffle(rows);
            yield return rows;
        }
    }
}
