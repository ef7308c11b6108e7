namespace RfddlFast.Data.Tests;

public sealed class DatasetTests : ReaderTest
{
    [Theory]
    [InlineData("scipy-plain", "variable \"X\", row 4, column 2")]
    [InlineData("scipy-sparse-columns", "variable \"X\", column 4, row 2")]
    public void A_subset_keeps_values_labels_and_places(string name, string place)
    {
        Dataset subset = Dataset.Load(Fixture(name)).Subset([2, 3, 2]).Subset([1, 2]);
        Assert.Equal("10 11 120 30; 7 0 0 -2", Show(subset));
        Assert.Equal($"{Fixture(name)}, {place}", subset.DescribePlace(0, 1));
    }

    [Fact]
    public void A_place_in_a_table_is_its_line_and_column()
    {
        Dataset data = Load("label,a,b\nx,1,2\n\ny,3,4\n");
        Assert.EndsWith("data, line 4, column 3 \"b\"", data.DescribePlace(1, 1));
        Assert.EndsWith("data, line 2", data.DescribePlace(0));
        Assert.Throws<ArgumentOutOfRangeException>(() => data.Subset([2]));
    }

    [Fact]
    public void One_value_that_float_would_change_makes_all_double()
    {
        Assert.False(Load("1,a\n0.5,b\n").Contents.Store.Values.IsDouble);
        Assert.Equal("1 a; 0.5 b; 16777217 a", Show(Load("1,a\n0.5,b\n16777217,a\n")));
    }

    [Fact]
    public void What_is_not_a_data_file_is_named()
    {
        AssertRefused("there is no such file", () => Dataset.Load(Fixture("absent")));
        AssertRefused("it is empty", () => Load(""));
        AssertRefused(".xlsx", () => Load([.. "PK"u8, 3, 4, 20, 0]));
    }

    [Fact]
    public void Gzip_files_may_be_joined() =>
        Assert.Equal("1 a; 2 b", Show(Load([.. Gzip("1,a\n"u8.ToArray()), .. Gzip("2,b\n"u8.ToArray())])));
}
