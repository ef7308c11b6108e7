namespace RfddlFast.Cli.Tests;

/// <summary>Files that do not fit the model, or spell its labels in another way.</summary>
public sealed class ModelMatchTests : CommandTests
{
    [Theory]
    [InlineData("labels_int.csv", "labels_float.csv")]
    [InlineData("labels_int.csv", "labels_savetxt.csv")]
    [InlineData("labels_savetxt.csv", "labels_int.csv")]
    [InlineData("plus_one.svm", "bare_one.svm")]
    public void A_label_matches_the_known_one_of_equal_value(string training, string test)
    {
        Train(Case(training)).Succeeded();
        Outcome outcome = Run("evaluate", Model, Case(test));

        Assert.StartsWith("Accuracy 100.00 %", outcome.Lines[0]);
        Assert.DoesNotContain("warning", outcome.Errors + Run("predict", Model, Case(test)).Errors, StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData("7", "007", "7.0")]
    [InlineData("9007199254740993", "1", "9007199254740992")]
    public void A_label_that_equals_two_known_ones_or_none_stays_unknown(string first, string second, string other)
    {
        Train(Clusters(first, second)).Succeeded();

        Assert.Contains("(6 of 12)", Run("evaluate", Model, Clusters(other, second)).Output);
    }

    [Fact]
    public void A_picture_to_255_is_far_outside_rows_to_1()
    {
        Train(Case("pixels_0_1.csv"), "--size", "8x8", "--scaling", "standard").Succeeded();

        Assert.Contains("far outside the training range", Run("predict", Model, Case("right.png")).Errors);
    }

    [Theory]
    [InlineData("predict", 1, 1, null)]
    [InlineData("evaluate", 1, 1, null)]
    [InlineData("predict", 1, 1000, "\"z\" reaches 5")]
    [InlineData("evaluate", 1, 1000, "\"z\" reaches 5")]
    [InlineData("predict", 1 / 255.0, 1 / 255.0, "\"z\" reaches 0.02")]
    public void Other_units_get_a_warning(string verb, double factor, double lastFactor, string? words)
    {
        string training = Clusters("a", "b", "c");
        Train(training).Succeeded();
        string[] lines = File.ReadAllLines(training);
        IEnumerable<string> changed = lines[1..].Select(line => line.Split(',')).Select(
            cells => $"{Times(cells[0], factor)},{Times(cells[1], factor)},{Times(cells[2], lastFactor)},{cells[3]}");

        string errors = Run(verb, Model, Write("changed.csv", [lines[0], .. changed])).Succeeded().Errors;

        Assert.Equal(words is not null, errors.Contains("Check that the units"));
        Assert.Contains(words ?? "Read 18 samples", errors);

        static double Times(string cell, double by) => double.Parse(cell, null) * by;
    }

    [Fact]
    public void Pixels_to_1_are_far_smaller_than_pictures_to_255()
    {
        Train(Case("bars"), "--size", "8x8").Succeeded();

        Assert.Contains("far smaller", Run("predict", Model, Case("pixels_0_1.csv")).Errors);
    }

    [Fact]
    public void No_single_test_digit_is_called_far()
    {
        Train(DigitsTrain, "--atoms-per-class", "2").Succeeded();
        var options = Data.DatasetOptions.For(Rfddl.Load<string>(Model));
        string[] lines = File.ReadAllLines(DigitsTest);

        Assert.All(lines[1..], line => Assert.Empty(Data.Dataset.Load(Write("one.csv", lines[0], line), options).Warnings));
    }

    [Theory]
    [InlineData("predict")]
    [InlineData("evaluate")]
    public void Labels_of_which_the_model_knows_none_get_a_warning(string verb)
    {
        Train(Clusters("a", "b")).Succeeded();

        Assert.Contains("such as \"x\", is one that the model knows", Run(verb, Model, Clusters("x", "y")).Succeeded().Errors);
        Assert.DoesNotContain("is one that the model knows", Run(verb, Model, Clusters("x", "b")).Succeeded().Errors);
    }

    private static string Case(string name) => Path.Combine(Repository.Root, "tests", "RfddlFast.Cli.Tests", "Cases", name);
}
