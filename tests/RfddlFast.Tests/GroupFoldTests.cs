namespace RfddlFast.Tests;

public sealed class GroupFoldTests
{
    [Fact]
    public void Every_row_is_tested_once_and_no_group_is_parted()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            int[] groups = [0, 1, .. Enumerable.Range(0, random.Next(60)).Select(_ => random.Next(1 + random.Next(20)))];
            int[] labels = Array.ConvertAll(groups, group => trial % 2 == 0 ? group % 3 : random.Next(4));
            int count = random.Next(2, groups.Distinct().Count() + 1);
            Split[] folds = Split.GroupFolds(labels, groups, count, trial);

            Assert.Equal(count, folds.Length);
            Assert.Equal(Enumerable.Range(0, groups.Length), folds.SelectMany(fold => fold.TestRows).Order());
            foreach (Split fold in folds)
            {
                Assert.NotEmpty(fold.TestRows);
                Assert.Equal(groups.Length, fold.TrainingRows.Length + fold.TestRows.Length);
                Assert.Empty(fold.TestRows.Select(row => groups[row]).Intersect(fold.TrainingRows.Select(row => groups[row])));
            }
        }
    }

    [Theory]
    [InlineData("a aaaa bb aa b aa b a bb aa", "aaaabb")]
    [InlineData("aab aab aab abbb a abbb a abbb a", "aaaabbbb")]
    public void Classes_are_spread_evenly(string groupsAsLabels, string eachFold)
    {
        string[] members = groupsAsLabels.Split(' ');
        char[] labels = [.. string.Concat(members)];
        int[] groups = [.. members.SelectMany((rows, group) => rows.Select(_ => group))];
        for (int seed = 0; seed < 20; seed++)
        {
            foreach (Split fold in Split.GroupFolds(labels, groups, 3, seed))
                Assert.Equal(eachFold, string.Concat(fold.TestRows.Select(row => labels[row]).Order()));
        }
    }

    [Fact]
    public void Folds_depend_on_the_seed_and_not_on_names()
    {
        int[] groups = [.. Enumerable.Range(0, 60).Select(row => row / 3)];
        int[] labels = Array.ConvertAll(groups, group => group % 2);
        int[][] folds = TestRows(Split.GroupFolds(labels, groups, 4, 1));
        Assert.Equal(folds, TestRows(Split.GroupFolds(labels.Select(x => -x), groups.Select(x => $"g{99 - x}"), 4, 1)));
        Assert.NotEqual(folds, TestRows(Split.GroupFolds(labels, groups, 4, 2)));
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        int[] labels = [0, 1, 0];
        Assert.Contains("3 labels but 2 groups", Refusal(() => Split.GroupFolds(labels, [1, 2], 2)));
        Assert.Contains("Row 1", Refusal(() => Split.GroupFolds(labels, ["a", null, "b"], 2)));
        Assert.Contains("3 folds need as many groups, not 2", Refusal(() => Split.GroupFolds(labels, [1, 2, 2], 3)));
        Assert.Contains("folds", Refusal(() => Split.GroupFolds(labels, [1, 2, 2], 1)));
    }

    [Theory]
    [InlineData(2, 2)]
    [InlineData(3, 3)]
    [InlineData(8, 5)]
    public void Validation_and_tuning_keep_groups_whole(int groupCount, int foldCount)
    {
        (double[][] rows, int[] labels) = Draw(6 * groupCount);
        int[] groups = [.. Enumerable.Range(0, rows.Length).Select(row => row / 6)];
        Samples samples = Samples.From(rows).WithGroups(groups);
        int[][] expected = TestRows(Split.GroupFolds(labels, groups, foldCount));
        Assert.Equal(expected, TestRows(Rfddl.CrossValidate(samples, labels).Splits.Select(each => each.Split)));

        List<Split> tuned = [];
        Rfddl.Tune(samples, labels, afterSplit: (result, _) => tuned.Add(result.Split));
        Assert.Equal(expected, TestRows(tuned.Take(foldCount)));
    }

    [Fact]
    public void Two_groups_of_each_class_are_enough()
    {
        (double[][] rows, int[] labels) = Draw(24);
        Samples samples = Samples.From(rows).WithGroups(Enumerable.Range(0, 24).Select(row => row % 4));
        CrossValidation<int> result = Rfddl.CrossValidate(samples, labels, RfddlOptions.Accurate);
        Assert.Equal([6, 6, 6, 6], result.Splits.Select(each => each.Split.TestRows.Length));
        Assert.InRange(result.Accuracy, 0.8, 1);
    }

    [Fact]
    public void Too_few_groups_are_refused()
    {
        (double[][] rows, int[] labels) = Draw(10);
        Assert.Contains("all in one group", Refusal(() => Validate(new int[10])));
        Assert.Contains("the classes need more groups", Refusal(() => Validate(labels)));

        object Validate(int[] groups) => Rfddl.CrossValidate(Samples.From(rows).WithGroups(groups), labels);
    }

    private static (double[][] Rows, int[] Labels) Draw(int count)
    {
        var random = new Random(0);
        int[] labels = [.. Enumerable.Range(0, count).Select(row => row % 2)];
        return (Array.ConvertAll(labels, label => new[] { label + random.NextDouble(), random.NextDouble() }), labels);
    }

    private static int[][] TestRows(IEnumerable<Split> splits) => [.. splits.Select(split => split.TestRows)];

    private static string Refusal(Func<object> call) => Assert.ThrowsAny<ArgumentException>(call).Message;
}
