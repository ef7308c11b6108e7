namespace RfddlFast.Data.Tests;

public sealed class CsvColumnTests : ReaderTest
{
    private const string Named = "a,b,Kind\n1,2,x\n3,4,y\n";

    [Theory]
    [InlineData("a,TARGET,b\n1,2,3\n4,5,6\n", "column 2 \"TARGET\"")]
    [InlineData("x,y,z,name\n1,2,3,p\n4,5,6,q\n", "column 4 \"name\"")]
    [InlineData("x,y,z\n1.5,2,3\n4,5,6\n", "column 2 \"y\"")]
    [InlineData("0,5,1\n0,6,1\n0,7,2\n0,8,2\n", "column 3")]
    [InlineData("1,5,0.5\n1,6,1\n2,7,2\n2,8,2\n", "column 1")]
    [InlineData("a,passed\n0.5,True\n1,False\n2,True\n", "column 2 \"passed\"")]
    public void A_plain_label_is_found(string text, string source) => Assert.Equal(source, Load(text).LabelSource);

    [Fact]
    public void A_label_is_found_in_a_long_file_sorted_by_class()
    {
        Dataset data = Load(string.Concat(Enumerable.Range(0, 1000).Select(row => $"{row}.5,{row / 500}\n")));
        Assert.Equal(("column 2", 1000, "1"), (data.LabelSource, data.Count, data.Labels[^1]));
    }

    [Theory]
    [InlineData("1,5,1\n1,6,2\n2,7,1\n2,8,2\n")]
    [InlineData("x,y\n1.5,2.5\n3.5,4.5\n")]
    [InlineData("a,colour,shape\n1,red,round\n2,blue,flat\n")]
    public void A_doubtful_label_is_asked_for(string text) =>
        AssertRefused("Name one with DatasetOptions.Label", () => Load(text));

    [Theory]
    [InlineData("kIND")]
    [InlineData("3")]
    public void The_label_is_named_in_any_case_or_by_number(string label) =>
        Assert.Equal("1.5 2 7; 3 4 8", Show(Load("a,b,Kind\n1.5,2,7\n3,4,8\n", new() { Label = label })));

    [Theory]
    [InlineData("sort", "there is no column \"sort\"; it has \"a\", \"b\", \"Kind\"")]
    [InlineData("0", "a number from 1 to 3")]
    [InlineData("4", "a number from 1 to 3")]
    public void An_unknown_label_lists_the_columns(string label, string message) =>
        AssertRefused(message, () => Load(Named, new() { Label = label }));

    [Fact]
    public void Ignored_columns_may_hold_anything() =>
        Assert.Equal("1 x; 3 y", Show(Load("ID,a,b,kind\np,1,,x\nq,3,?,y\n", new() { Ignore = ["id", "3"] })));

    [Theory]
    [InlineData("Kind,B,a\nx,2,1\n", "1 2 x")]
    [InlineData("b,a\n2,1\n", "1 2")]
    [InlineData(",b,extra,a\n0,2,9,1\n", "1 2")]
    [InlineData("a,b,kind\n1,2,\n3,4,?\n", "1 2; 3 4")]
    [InlineData("1,2,7\n", "1 2 7")]
    [InlineData("x,1,2\n", "1 2 x")]
    [InlineData("1,2\n", "1 2")]
    public void A_model_finds_its_columns(string text, string expected) =>
        Assert.Equal(expected, Show(Load(text, After(Load(Named)))));

    [Theory]
    [InlineData("a,c,kind\n1,2,x\n", "it lacks columns that the model needs: \"b\"")]
    [InlineData("1,x\n", "the samples have 1 features, and the model takes 2")]
    [InlineData("1,2,3,4\n", "the samples have 4 features, and the model takes 2")]
    public void A_model_refuses_other_columns(string text, string message) =>
        AssertRefused(message, () => Load(text, After(Load(Named))));

    [Fact]
    public void Evaluation_needs_the_label_column() =>
        AssertRefused("it has no label column", () => Load("a,b\n1,2\n", After(Load(Named)) with { RequireLabels = true }));

    [Fact]
    public void Equal_names_pair_up_in_order() =>
        Assert.Equal("1 2 3", Show(Load("A,a,a\n3,1,2\n", After(Load("a,a,A,label\n1,2,3,x\n")))));

    [Fact]
    public void Without_a_header_a_model_remembers_positions()
    {
        DatasetOptions options = After(Load("10,7,1,2\n11,8,3,4\n", new() { Ignore = ["1"], Label = "2" }));
        Assert.Equal("5 6 7", Show(Load("12,7,5,6\n", options)));
        Assert.Equal("5 6 7", Show(Load("12,7,5,6\n", options with { Ignore = ["1"] })));
        Assert.Equal("5 6", Show(Load("5,6\n", options)));
        AssertRefused("one column more than the model's 2 features", () => Load("12,5,6\n", options));
    }

    [Fact]
    public void Labels_may_come_from_a_text_file()
    {
        var options = new DatasetOptions { LabelsFile = Write("label\n007\n\"a, b\"\n", "labels") };
        Assert.Equal("1 2 007; 3 4 a, b", Show(Load("1,2\n3,4\n", options)));
        AssertRefused("it has 2 labels for the 1 samples", () => Load("1,2\n", options));
    }

    [Fact]
    public void Labels_may_stand_beside_the_index_that_pandas_writes()
    {
        Assert.Equal("1 2 a; 3 4 b", Show(Load("1,2\n3,4\n", new() { LabelsFile = Write(",kind\n7,a\n2,b\n", "labels") })));
        AssertRefused("more than one field", () => Load("1,2\n3,4\n", new() { LabelsFile = Write("7,a\n2,b\n", "labels") }));
    }

    [Fact]
    public void A_long_opening_comment_does_not_hide_libsvm_text() =>
        Assert.Equal(
            "1 0 a; 0 2 b",
            Show(Load(string.Concat(Enumerable.Repeat("# a licence, line after line\n", 100)) + "a 1:1 2:0\nb 2:2\n")));
}
