namespace RfddlFast.Data.Tests;

public sealed class LabelWarningTests : ReaderTest
{
    [Theory]
    [InlineData("1.5|2.25|7.1|0.3", "look continuous, with 4 different numbers")]
    [InlineData("cat|cat|dog|dog|dgo", "1 class has only one sample: \"dgo\"")]
    [InlineData("cat|cat|Cat|Cat", "\"cat\" and \"Cat\"")]
    [InlineData("sea lion|sea lion|sealion|sealion", "\"sea lion\" and \"sealion\"")]
    public void Doubtful_labels_get_one_warning(string labels, string warning) =>
        Assert.Contains(warning, Assert.Single(Load(Table(labels.Split('|'))).Warnings));

    [Fact]
    public void Whole_numbers_look_continuous_only_when_they_seldom_repeat()
    {
        string[] numbers = [.. Enumerable.Range(100, 68).Select(number => $"{number}")];
        Dataset classes = Load(Table([.. numbers, .. numbers]));

        Assert.Empty(classes.Warnings);
        Assert.Contains("look continuous", Assert.Single(Load(Table(numbers)).Warnings));
        Assert.Empty(Load(Table(numbers), After(classes)).Warnings);
    }

    [Fact]
    public void A_few_grades_are_classes() => Assert.Empty(Load(Table(["0.5", "1", "1.5", "0.5", "1", "1.5"])).Warnings);

    private static string Table(string[] labels) => "a,label\n" + string.Concat(labels.Select(label => $"0.5,{label}\n"));
}
