namespace RfddlFast.Cli.Tests;

public sealed class ArrayCaseTests : CommandTests
{
    private static readonly string Split = Case("train_and_test.npz");

    [Fact]
    public void Unreadable_labels_are_not_passed_over() =>
        Run("validate", Case("object_labels.npz")).Refused("\"y\" (36 Python objects) cannot be read as labels", "y.astype(str)");

    [Fact]
    public void Column_names_are_not_labels() =>
        Run("validate", Case("column_names.mat")).Refused("no variable holds one label", "their column with --label");

    [Theory]
    [InlineData("one_hot_and_fold.mat", "X", "one-hot variable \"Y\"")]
    [InlineData("column_names.mat --label kind", "data", "column 5")]
    [InlineData("one_hot.mat", "train_feats", "one-hot variable \"H_train\"")]
    [InlineData("one_hot.mat --features train_feats --label H_train", "train_feats", "one-hot variable \"H_train\"")]
    [InlineData("one_matrix.mat --label 5", "data", "column 5")]
    [InlineData("struct.mat", "data.X", "variable \"data.y\"")]
    [InlineData("struct.mat --features data.X --label data.y", "data.X", "variable \"data.y\"")]
    [InlineData("only_x.mat --labels only_y.mat", "X", "variable \"y\" of file")]
    [InlineData("v4.mat", "X", "variable \"y\"")]
    public void A_layout_is_read_and_its_variables_are_named(string arguments, string samples, string labels)
    {
        Outcome outcome = Run(["validate", .. arguments.Split().Select(word => word.EndsWith(".mat") ? Case(word) : word)]);

        Assert.Contains("100.00", outcome.Succeeded().Output);
        Assert.Contains($"Read 36 samples of 4 features from variable \"{samples}\", with labels from {labels}", outcome.Errors);
    }

    [Fact]
    public void Evaluate_scores_the_test_part()
    {
        Train(Split, "--features", "x_train", "--label", "y_train").Succeeded();
        string[] expected = Run("evaluate", Model, Split, "--label", "y_test", "--features", "x_test").Lines;
        Outcome unaided = Run("evaluate", Model, Split);

        Assert.NotEqual(expected, Run("evaluate", Model, Split, "--features", "x_train").Lines);
        Assert.Equal(expected, Run("evaluate", Model, Split, "--label", "y_test").Lines);
        Assert.Equal(expected, unaided.Lines);
        Assert.Contains("from array \"x_test\", with labels from array \"y_test\"", unaided.Errors);
        Assert.Contains("not \"x_train\", which the model was trained on", unaided.Errors);
    }

    [Fact]
    public void Predict_keeps_to_the_remembered_samples_and_names_the_others()
    {
        Train(Split).Succeeded();
        string errors = Run("predict", Model, Split).Succeeded().Errors;

        Assert.Contains("Read 36 samples of 4 features from array \"x_train\"", errors);
        Assert.Contains("also holds the test samples \"x_test\"", errors);
    }

    private static string Case(string name) => Path.Combine(Repository.Root, "tests", "RfddlFast.Cli.Tests", "Cases", name);
}
