namespace RfddlFast.Data.Tests;

/// <summary>Which column is the label, and which would give it away.</summary>
public sealed class CsvMeaningTests : ReaderTest
{
    [Theory]
    [InlineData("x,sex,diagnosis", "column 3 \"diagnosis\"", "DatasetOptions.Categories")]
    [InlineData("x,Patient Sex,Survived", "column 3 \"Survived\"", "DatasetOptions.Categories")]
    [InlineData(
        "x,kind,y",
        "column 2 \"kind\"",
        "Choose that with DatasetOptions.Label = \"y\", or confirm this with DatasetOptions.Label = \"kind\"")]
    [InlineData("x,Gender,Selector", "column 2 \"Gender\"", "Choose that with DatasetOptions.Label = \"Selector\"")]
    public void Words_are_weighed_against_a_numbered_label(string header, string source, string warning)
    {
        Dataset data = Load(Table(header, row => $"{row % 7}.5,{"MF"[row % 2]},{row / 120}", 240));
        Assert.Equal(source, data.LabelSource);
        Assert.Contains(warning, Assert.Single(data.Warnings));
    }

    [Fact]
    public void Names_in_the_last_column_do_not_hide_the_label() =>
        Assert.Equal("column 2", Load(Table(null, row => $"{row}.5,c{row % 2},name{row}")).LabelSource);

    [Fact]
    public void Many_classes_are_not_taken_for_names() =>
        Assert.Equal("column 1", Load(Table(null, row => $"c{row % 95},{row}.5,{row % 2}", 400)).LabelSource);

    [Theory]
    [InlineData("x,class=a,class=b,class=c", null, "a b c")]
    [InlineData("x,y0,y1,y2", null, "0 1 2")]
    [InlineData("x,Pastry,Stains,Bumps", null, "Pastry Stains Bumps")]
    [InlineData(null, null, "0 1 2")]
    [InlineData("x,kind_a,kind_b,kind_c", "kind", "a b c")]
    [InlineData("x,p,q,r", "2-4", "p q r")]
    public void A_one_hot_label_is_joined_for_training_and_for_the_model(string? header, string? label, string classes)
    {
        string text = Table(header, row => $"{row}.5,{(row % 3) switch { 0 => "1,0,0", 1 => "0,1,0", _ => "0,0,1" }}");
        Dataset data = Load(text, new() { Label = label });
        Assert.Equal((1, classes), (data.FeatureCount, string.Join(' ', data.Labels.Take(3))));
        Assert.Equal(Show(data), Show(Load(text, After(data))));
    }

    [Fact]
    public void A_one_hot_row_marks_one_class() => AssertRefused(
        "line 4: the one-hot column 2", () => Load("x,label_a,label_b\n1.5,1,0\n2.5,0,1\n3.5,1,1\n"));

    [Theory]
    [InlineData("PassengerId", 0, true)]
    [InlineData("User ID", 0, true)]
    [InlineData("No.", 0, true)]
    [InlineData("code", 3, true)]
    [InlineData("acid", 0, false)]
    [InlineData("NO2", 0, false)]
    public void Ids_are_known_by_name_or_by_value(string name, int step, bool isId)
    {
        Dataset data = Load(Table($"x,{name},label", row => $"0.5,{(row % 3) + (step * 3 * row)},c{row % 2}"));
        Assert.Equal((2, isId), (data.FeatureCount, data.Warnings.Any(warning => warning.Contains("DatasetOptions.Ignore"))));
    }

    [Theory]
    [InlineData("x,label,note\n1,0,a\n2,1,b\n3,1,Total:\n", 4)]
    [InlineData("name,x,label\na,1,0\nb,2,1\nTotal,3,\n", 4)]
    [InlineData("w,x,label\n1,1,0\n2,2,1\nSum,3,1\n", 4)]
    [InlineData("name,x,label\nTOTAL,6,2\na,1,0\nb,2,1\nc,3,1\n", 2)]
    public void A_row_of_totals_is_refused(string text, int line) => AssertRefused($"line {line}: the row", () => Load(text));

    [Fact]
    public void A_sample_may_be_called_average() =>
        Assert.Equal(4, Load("grade,x,label\naverage,1,0\ngood,2,1\npoor,5,1\naverage,3,0\n").Count);

    [Fact]
    public void Row_numbers_do_not_shift_a_models_columns()
    {
        DatasetOptions model = After(Load("a,b,label\n1.5,2.5,x\n"));
        Assert.Equal("1 0.5; 2 1.5; 3 2.5", Show(Load("1,1,0.5\n2,2,1.5\n3,3,2.5\n", model)));
        Assert.Equal("5 6 x; 5 7 y; 5 8 x", Show(Load("0,5,6,x\n1,5,7,y\n2,5,8,x\n", model)));
        Assert.Equal("0 6 1; 1 7 1; 2 8 2", Show(Load("0,6,1\n1,7,1\n2,8,2\n", model)));
    }

    [Fact]
    public void NA_is_a_class_only_when_quoted_or_common()
    {
        Dataset quoted = Load("x,label\n1,EU\n2,\"NA\"\n");
        Assert.Equal("1 EU; 2 NA", Show(quoted));
        Assert.Equal("3 NA", Show(Load("x,label\n3,NA\n", After(quoted))));
        AssertRefused("line 2, column 2 \"label\": the label is missing", () => Load(Labelled(row => row < 2 ? "NA" : "EU")));
        AssertRefused("the label is missing", () => Load(Labelled(row => row < 20 ? "NA" : "\"EU\"")));
        AssertRefused("the label is missing", () => Load(Labelled(row => row < 20 ? "NA" : $"{row % 2}")));
        Assert.Equal("1 None; 2 Mild", Show(Load("x,label\n1,None\n2,Mild\n")));

        static string Labelled(Func<int, string> label) => Table("x,label", row => $"0.5,{label(row)}");
    }

    [Theory]
    [InlineData("sort\na\nb\na\n")]
    [InlineData("file;sort\nf1;a\nf2;b\nf3;a\n")]
    [InlineData("sort\tImageId\na\t9\nb\t4\na\t7\n")]
    [InlineData("0,a\n1,b\n2,a\n")]
    [InlineData("id,note,class\n1,p,a\n2,p,b\n3,q,a\n")]
    public void A_label_file_may_have_any_heading_or_an_id(string labels) =>
        Assert.Equal("1 a; 2 b; 3 a", Show(Load("1\n2\n3\n", new() { LabelsFile = Write(labels, "labels") })));

    [Fact]
    public void Orange_declares_the_label_and_what_to_leave_out() => Assert.Equal(
        "1.5 7; 2.5 8", Show(Load("kind\tx\tserial\ndiscrete\tcontinuous\tc\nclass\t\tmeta\n7\t1.5\t1\n8\t2.5\t2\n")));

    private static string Table(string? header, Func<int, string> row, int rows = 40) =>
        (header is null ? "" : $"{header}\n") + string.Join('\n', Enumerable.Range(0, rows).Select(row));
}
