using System.Collections.Immutable;

namespace RfddlFast.Cli.Tests;

public sealed class SplitTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 10)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Folds_test_each_row_once_and_share_each_class_evenly(int seed)
    {
        ImmutableArray<string> labels = UnevenLabels(seed);

        Split[] folds = [.. Split.Folds(labels, 2 + seed, seed)];

        Assert.Equal(2 + seed, folds.Length);
        Assert.Equal(Enumerable.Range(0, labels.Length), folds.SelectMany(fold => fold.TestRows).Order());
        Assert.All(folds, fold => AssertPartition(fold, labels.Length));
        AssertEven(_ => true);
        Assert.All(labels.Distinct(), label => AssertEven(row => labels[row] == label));

        void AssertEven(Func<int, bool> counts) =>
            Assert.InRange(folds.Max(fold => fold.TestRows.Count(counts)) - folds.Min(fold => fold.TestRows.Count(counts)), 0, 1);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Each_repeat_draws_afresh_from_every_class(int seed)
    {
        ImmutableArray<string> labels = UnevenLabels(seed);

        Split[] splits = [.. Split.PerClass(labels, 3, 4, seed)];

        Assert.Equal(4, Describe(splits).Distinct().Count());
        Assert.All(splits, split => AssertPartition(split, labels.Length));
        Assert.All(splits, split =>
            Assert.Equal([3, 3, 3], split.TrainingRows.CountBy(row => labels[row]).Select(count => count.Value)));
    }

    [Fact]
    public void Splits_follow_the_seed_and_not_the_names()
    {
        ImmutableArray<string> labels = UnevenLabels(0);
        ImmutableArray<string> renamed = [.. labels.Select(label => label == "a" ? "z" : label)];

        Assert.Equal(Describe(Split.Folds(labels, 3, 1)), Describe(Split.Folds(renamed, 3, 1)));
        Assert.NotEqual(Describe(Split.Folds(labels, 3, 1)), Describe(Split.Folds(labels, 3, 2)));
        Assert.Equal(Describe(Split.PerClass(labels, 3, 2, 1)), Describe(Split.PerClass(renamed, 3, 2, 1)));
        Assert.NotEqual(Describe(Split.PerClass(labels, 3, 2, 1)), Describe(Split.PerClass(labels, 3, 2, 2)));
    }

    private static ImmutableArray<string> UnevenLabels(int seed)
    {
        string[] labels = [.. Enumerable.Repeat("a", 4 + seed), .. Enumerable.Repeat("b", 17), .. Enumerable.Repeat("c", 40)];
        new Random(seed).Shuffle(labels);
        return [.. labels];
    }

    private static string[] Describe(IEnumerable<Split> splits) =>
        [.. splits.Select(split => string.Join(' ', split.TrainingRows))];

    private static void AssertPartition(Split split, int rowCount) =>
        Assert.Equal(Enumerable.Range(0, rowCount), split.TrainingRows.Concat(split.TestRows).Order());
}
