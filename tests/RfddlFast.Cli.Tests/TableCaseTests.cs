using RfddlFast.Data;

namespace RfddlFast.Cli.Tests;

/// <summary>Tables as people publish them, each of a kind that is easy to misread.</summary>
public sealed class TableCaseTests : CommandTests
{
    [Theory]
    [InlineData("sex_and_outcome.csv", "4 features, with labels from column 6 \"Outcome\"", "give --categories")]
    [InlineData("split_and_y.csv", "4 features, with labels from column 6 \"y\"", "left out: column 5 \"split\"")]
    [InlineData("names_first.csv", "4 features, with labels from column 6", "left out: column 1")]
    [InlineData("category.csv --categories", "4 features", "categories: column 1 \"colour\"")]
    [InlineData("category.csv --preset accurate", "4 features", "categories: column 1 \"colour\"")]
    [InlineData("all_words.csv", "labels from column 3 \"class\"", "categories: column 1 \"shape\", column 2")]
    [InlineData("words_no_header.csv --label 6", "6 features", "categories: column 5")]
    [InlineData("vector_cell.csv", "4 features", "column 2 \"label\"")]
    [InlineData("pixel_string.csv", "4 features, with labels from column 1 \"emotion\"", "left out: column 3 \"Usage\"")]
    [InlineData("only_x.csv --labels y_headed.csv", "4 features", "y_headed.csv")]
    [InlineData("only_x.csv --labels y_series.csv", "4 features", "\"0\" was taken as its heading")]
    [InlineData("only_x.csv --labels y_with_id.csv", "4 features", "y_with_id.csv")]
    [InlineData("label_na.csv", "4 features", "NA was read as a class")]
    [InlineData("none_cell.csv --missing mean", "4 features", "1 missing value was filled")]
    [InlineData("dates_and_files.csv", "4 features", "left out: column 6 \"date\", column 7 \"file\"")]
    [InlineData("dates_and_files.csv --ignore date", "4 features", "left out: column 7 \"file\"")]
    [InlineData("three_headers.tab", "4 features", "column 5 \"kind\"")]
    public void Every_held_out_row_is_right(string arguments, string reading, string remark)
    {
        Outcome outcome = Validate(arguments);
        Assert.Matches(@"(?m)^ *mean +100\.00", outcome.Succeeded().Output);
        Assert.Contains("Read 36 samples", outcome.Errors);
        Assert.Contains(reading, outcome.Errors);
        Assert.Contains(remark, outcome.Errors);
    }

    [Theory]
    [InlineData("sex_no_header.csv", "confirm this with --label 6")]
    [InlineData("patient_id.csv", "column 1 \"patient_id\" was read as a feature")]
    [InlineData("category.csv", "give --categories")]
    [InlineData("one_hot.csv --label label_cow", "Join them with --label label")]
    public void A_doubt_is_voiced(string arguments, string warning) =>
        Assert.Contains(warning, Validate(arguments).Succeeded().Errors);

    [Theory]
    [InlineData("total_row.csv", "line 38: the row \"Total\" looks like a summary")]
    [InlineData("quoted_text.csv", "Text needs to become vectors")]
    public void What_cannot_be_learned_is_refused(string arguments, string message) => Validate(arguments).Refused(message);

    [Fact]
    public void A_one_hot_label_leaves_no_column_among_the_features()
    {
        Dataset data = Dataset.Load(Case("one_hot.csv"));
        Assert.Equal<string>(["a", "b", "c", "d"], data.FeatureNames);
        Assert.Equal(["ant", "bee", "cow"], data.Labels.Distinct());
    }

    [Theory]
    [InlineData("base.csv", "new_with_index.csv")]
    [InlineData("all_words.csv", "all_words.csv")]
    [InlineData("vector_cell.csv", "vector_cell.csv")]
    [InlineData("three_headers.tab", "three_headers.tab")]
    public void A_saved_model_predicts_each_row(string training, string fresh)
    {
        Train(Case(training)).Succeeded();
        IEnumerable<string> predicted = Run("predict", Model, Case(fresh)).Lines.Skip(1).Select(line => line.Split(',')[1]);
        Assert.Equal(Dataset.Load(Case(training)).Labels, predicted);
    }

    private static string Case(string name) => Path.Combine(Repository.Root, "tests", "RfddlFast.Cli.Tests", "Cases", name);

    private static Outcome Validate(string arguments) =>
        Run(["validate", .. arguments.Split(' ').Select(word => word.Contains('.') ? Case(word) : word)]);
}
