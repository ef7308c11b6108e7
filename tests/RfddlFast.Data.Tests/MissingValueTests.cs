namespace RfddlFast.Data.Tests;

public sealed class MissingValueTests : ReaderTest
{
    private static readonly DatasetOptions Fill = new() { Missing = MissingValues.Mean };

    [Theory]
    [InlineData("")]
    [InlineData("NA")]
    [InlineData("NaN")]
    [InlineData("?")]
    public void A_missing_value_is_refused_or_filled_with_the_mean(string missing)
    {
        string text = $"a,b,label\n1,2,x\n3,{missing},x\n5,6,y\n{missing},10,y\n";

        AssertRefused("line 3, column 2 \"b\": the value is missing", () => Load(text));
        AssertRefused("DatasetOptions.Missing = MissingValues.Mean", () => Load(text));
        Dataset data = Load(text, Fill);
        Assert.Equal("1 2 x; 3 6 x; 5 6 y; 3 10 y", Show(data));
        Assert.Contains("2 missing values were filled", Assert.Single(data.Warnings));
    }

    [Fact]
    public void The_zeros_of_sparse_data_count_in_the_mean() =>
        Assert.Equal("8 1 1; 0 1 1; 4 0 2; 4 1 2", Show(Load("1 1:8 2:1\n1 2:1\n2 1:4\n2 1:nan 2:1\n", Fill)));

    [Fact]
    public void A_binary_file_is_filled_too()
    {
        byte[] idx = [0, 0, 0x0D, 2, 0, 0, 0, 3, 0, 0, 0, 1, 0x40, 0, 0, 0, 0x7F, 0xC0, 0, 0, 0x40, 0x80, 0, 0];

        Assert.Equal("2; 3; 4", Show(Load(idx, Fill with { RequireLabels = false })));
    }

    [Fact]
    public void A_model_fills_in_exactly_its_training_means()
    {
        Dataset trained = Load("a,b,label\n0.1,0.1,x\n0.1,0.2,x\n0.1,0.7,y\n?,?,y\n", Fill);
        DatasetOptions options = After(trained) with { Missing = MissingValues.Mean };

        double[] filled = Rows(Load("b,a\n?,?\n100,100\n", options))[0];

        Assert.Equal(Rows(trained)[3], filled);
        Assert.Equal(0.1, filled[0]);
        Assert.Equal(1 / 3.0, filled[1], tolerance: 1e-15);
    }

    [Fact]
    public void A_model_without_means_does_not_take_them_from_the_test_file() => AssertRefused(
        "train with DatasetOptions.Missing = MissingValues.Mean",
        () => Load("a,b\n1,?\n1,2\n", After(Load("a,b,label\n1,2,x\n")) with { Missing = MissingValues.Mean }));

    [Theory]
    [InlineData("a,b,label\n1,NA,x\n2,NA,y\n", "column 2 \"b\": no sample has a value")]
    [InlineData("a,b,label\n1,2,x\n2,inf,y\n", "infinite")]
    [InlineData("a,b,label\n1,2,x\n2,3,\n", "the label is missing")]
    public void What_has_no_mean_is_still_refused(string text, string cause) => AssertRefused(cause, () => Load(text, Fill));
}
