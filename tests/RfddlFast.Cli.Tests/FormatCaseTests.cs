using RfddlFast.Data;

namespace RfddlFast.Cli.Tests;

/// <summary>Containers and formats other than CSV, each with 36 samples in three classes that lie far apart.</summary>
public sealed class FormatCaseTests : CommandTests
{
    [Theory]
    [InlineData("plain.arff")]
    [InlineData("plain.arff", "--label", "5")]
    [InlineData("vectors.jsonl")]
    [InlineData("labels.svm.bz2")]
    [InlineData("space_after_colon.svm")]
    [InlineData("book.xlsx")]
    public void Every_sample_is_read_and_predicted(string name, params string[] flags)
    {
        Dataset data = Dataset.Load(Case(name));
        Assert.Equal((36, 4), (data.Count, data.FeatureCount));
        Assert.Matches(@"mean +100\.00 +100\.00", Run(["validate", Case(name), .. flags]).Succeeded().Output);
        Train(Case(name), flags).Succeeded();
        Assert.Equal(data.Labels, Run("predict", Model, Case(name)).Lines.Skip(1).Select(line => line.Split(',')[1]));
    }

    [Theory]
    [InlineData("v73_headed_70.mat", "MATLAB version 7.3", "'-v7'")]
    [InlineData("plain_appended.csv.gz", "other bytes follow", "gzip member")]
    [InlineData("zeros_between.csv.gz", "other bytes follow", "gzip member")]
    public void What_cannot_be_read_whole_is_named(string name, params string[] words) =>
        Run("validate", Case(name)).Refused(words);

    [Fact]
    public void Parquet_is_named_with_its_way_out() =>
        Run("validate", Write("data.parquet", "PAR1\u0015\u0004\0PAR1")).Refused("Parquet", "pandas.read_parquet");

    [Fact]
    public void The_sheet_is_named() => Assert.Contains("sheet \"Data\"", Train(Case("book.xlsx")).Succeeded().Errors);

    [Fact]
    public void A_flag_chooses_the_sheet()
    {
        Assert.Contains("sheet \"Data\"", Train(Case("book.xlsx"), "--sheet", "data").Succeeded().Errors);
        Run("predict", Model, Case("book.xlsx"), "--sheet", "absent").Refused("no sheet \"absent\"", "--sheet");
    }

    private static string Case(string name) => Path.Combine(Repository.Root, "tests", "RfddlFast.Cli.Tests", "Cases", name);
}
