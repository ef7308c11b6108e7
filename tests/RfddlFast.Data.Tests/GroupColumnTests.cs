using static RfddlFast.Data.Tests.ArrayChoiceTests;

namespace RfddlFast.Data.Tests;

public sealed class GroupColumnTests : ReaderTest
{
    private const string Table = "x,who,z,kind\n1.5,ann,2,a\n2.5,ann,3,b\n3.5,bob,4,a\n4.5,7,5,b\n";
    private const string Expected = "1.5 2 a; 2.5 3 b; 3.5 4 a; 4.5 5 b";
    private const string Attributes =
        "@relation r\n@attribute x real\n@attribute z real\n@attribute kind {a,b}\n@attribute who {ann,bob,7}\n@data\n";

    private const string SparseArff = Attributes + "{0 1.5,1 2}\n{0 2.5,1 3,2 b}\n{0 3.5,1 4,3 bob}\n{0 4.5,1 5,2 b,3 7}\n";

    private static readonly DatasetOptions ByWho = new() { Group = "who" };

    [Theory]
    [InlineData(Table, "WHO")]
    [InlineData(Table, "2")]
    [InlineData("ann;1,5;2;a\nann;2,5;3;b\nbob;3,5;4;a\n7;4,5;5;b\n", "1")]
    [InlineData(Attributes + "1.5,2,a,ann\n2.5,3,b,ann\n3.5,4,a,bob\n4.5,5,b,7\n", "who")]
    [InlineData(SparseArff, "4")]
    [InlineData("""
        {"x":1.5,"z":2,"kind":"a","meta":{"who":"ann"}}
        {"x":2.5,"z":3,"kind":"b","meta":{"who":"ann"}}
        {"x":3.5,"z":4,"kind":"a","meta":{"who":"bob"}}
        {"x":4.5,"z":5,"kind":"b","meta":{"who":7}}
        """, "meta.who")]
    public void The_column_gives_groups_and_is_no_feature(string text, string group)
    {
        Dataset data = Load(text, DatasetOptions.Accurate with { Group = group });
        Assert.Equal(Expected, Show(data));
        Assert.Equal<string>(["ann", "ann", "bob", "7"], data.Groups);
        Assert.Equal([0, 0, 1, 2], data.Samples.Groups.ToArray());
        Assert.Empty(data.Warnings);

        Dataset again = Load(text, DatasetOptions.For(data.Train()));
        Assert.Equal(Expected, Show(again));
        Assert.Empty(again.Groups);
        Assert.Empty(again.Warnings);
    }

    [Fact]
    public void A_workbook_has_groups()
    {
        static string CellOf(string text) =>
            char.IsDigit(text[0]) ? $"<c><v>{text}</v></c>" : $"<c t='inlineStr'><is><t>{text}</t></is></c>";

        IEnumerable<string> rows = Table.Trim().Split('\n').Select(line => string.Concat(line.Split(',').Select(CellOf)));
        Dataset data = Load(OtherFormatTests.Workbook(string.Concat(rows.Select(row => $"<row>{row}</row>"))), ByWho);
        Assert.Equal(Expected, Show(data));
        Assert.Equal<string>(["ann", "ann", "bob", "7"], data.Groups);
    }

    [Theory]
    [InlineData("x,who,kind\n1,ann,a\n2,,b\n", "who", "line 3, column 2 \"who\": the group is missing")]
    [InlineData("x,who,kind\n1,NA,a\n2,bob,b\n", "who", "line 2, column 2 \"who\": the group is missing")]
    [InlineData(SparseArff + "{0 1,3 ?}\n", "who", "line 11, column 4 \"who\": the group is missing")]
    [InlineData(Table, "patient", "there is no column \"patient\"")]
    [InlineData(Table, "4", "column 4 \"kind\" is both the label and the group")]
    [InlineData(SparseArff, "kind", "is both the label and the group")]
    [InlineData("1 1:2 2:3\n2 1:3 2:4\n", "1", "this format has none")]
    public void A_fault_is_named(string text, string group, string expected) =>
        AssertRefused(expected, () => Load(text, new() { Group = group, Label = "kind", Missing = MissingValues.Mean }));

    [Theory]
    [InlineData("numpy-v1.npy")]
    [InlineData("scipy-csr.npz")]
    public void A_lone_matrix_has_no_groups(string name) =>
        AssertRefused("this format has none", () => Dataset.Load(NumpyTests.PathOf(name), new() { Group = "1" }));

    [Fact]
    public void Groups_that_differ_only_by_case_get_a_warning() =>
        Assert.Contains("groups: \"bob\" and \"Bob\"", Assert.Single(Load(Table.Replace(",7,", ",Bob,"), ByWho).Warnings));

    [Theory]
    [InlineData("z,x\n9,8.5\n", "8.5 9")]
    [InlineData("Who,z,x\n,9,8.5\n", "8.5 9")]
    [InlineData("kind,z,x\nb,9,8.5\n", "8.5 9 b")]
    [InlineData("8.5,9\n", "8.5 9")]
    [InlineData("8.5,3,9\n", "8.5 9")]
    [InlineData("8.5,eve,9\n", "8.5 9")]
    [InlineData("8.5,9,b\n", "8.5 9 b")]
    [InlineData("8.5,3,9,b\n", "8.5 9 b")]
    public void A_model_neither_needs_the_column_nor_minds_it(string text, string expected)
    {
        Dataset data = Load(text, DatasetOptions.For(Load(Table, ByWho).Train()));
        Assert.Equal(expected, Show(data));
        Assert.DoesNotContain(data.Warnings, warning => warning.Contains("column"));
    }

    [Fact]
    public void A_table_that_could_lack_either_labels_or_groups_is_refused()
    {
        RfddlModel<string> model = Load("1,5,2,0\n2,6,3,0\n2,7,4,1\n3,8,5,1\n", new() { Group = "1", Label = "4" }).Train();
        DatasetOptions options = DatasetOptions.For(model);
        AssertRefused("it lacks either labels or groups", () => Load("6,3,1\n", options));
        Assert.Equal("3 1", Show(Load("6,3,1\n", options with { Ignore = ["1"] })));
        Assert.Equal("6 3 1", Show(Load("6,3,1\n", options with { Label = "3" })));
        Assert.Equal("3 4", Show(Load("6,3,4\n", options)));
    }

    [Fact]
    public void A_model_records_the_column_as_left_out_and_forgets_it_with_the_layout()
    {
        RfddlModel<string> model = Load(Table, ByWho).Train();
        Assert.Equal("f-fl", model.Metadata["rfddl.column-roles"]);
        Assert.Equal(("who", "2"), (model.Metadata["rfddl.group-name"], model.Metadata["rfddl.group-column"]));

        Dataset plain = Load(Table, new() { Ignore = ["who"] });
        Assert.Equal("", plain.Annotate(model).Metadata["rfddl.group-name"]);
        Assert.DoesNotContain("rfddl.group-name", plain.Train().Metadata.Keys);
    }

    [Fact]
    public void Subsets_copies_and_matches_keep_the_groups()
    {
        RfddlModel<string> model = Load("z,x,kind\n1,2,a\n2,3,a\n3,4,b\n4,5,b\n").Train();
        Dataset subset = Load(Table, ByWho).Subset([3, 0, 1]);
        Assert.Equal<string>(["7", "ann", "ann"], subset.Groups);
        Assert.Equal<string>(["7", "ann", "ann"], subset.For(model).Groups);
        Assert.Equal([0, 1, 1], Dataset.From(subset.Samples).Samples.Groups.ToArray());
        Assert.Empty(subset.Subset([]).Groups);
    }

    [Fact]
    public void Cross_validation_keeps_each_group_in_one_fold()
    {
        string text = string.Concat(Enumerable.Range(0, 24).Select(row => $"{row % 2}.{row},{row % 5},p{row / 6},c{row % 2}\n"));
        Dataset data = Load("x,z,who,kind\n" + text, ByWho);
        IEnumerable<int[]> folds = data.CrossValidate().Splits.Select(fold => fold.Split.TestRows);
        Assert.Equal(["p0", "p1", "p2", "p3"], folds.SelectMany(rows => rows.Select(row => data.Groups[row]).Distinct()).Order());
    }

    [Fact]
    public void An_array_gives_groups_and_never_passes_for_the_labels()
    {
        (string, string) samples = ("m", "1 2; 3 4; 5 6; 7 9"), kinds = ("kind", "0 0 1 1"), who = ("who", "5 6 5 7");
        Dataset data = Load(Archive(samples, kinds, who), ByWho);
        Assert.Equal("1 2 0; 3 4 0; 5 6 1; 7 9 1", Show(data));
        Assert.Equal<string>(["5", "6", "5", "7"], data.Groups);
        Assert.False(Load(Archive(samples, who), DatasetOptions.For(data.Train())).HasLabels);

        AssertRefused("3 values for the 4 samples", () => Load(Archive(samples, kinds, ("who", "1 2 3")), ByWho));
        AssertRefused("element 2: the group is missing", () => Load(Archive(samples, kinds, ("who", "1 NaN 3 4")), ByWho));
        AssertRefused("it has no array \"who\"", () => Load(Archive(samples, kinds), ByWho));
        AssertRefused("not a vector of groups", () => Load(Archive(samples, kinds), new() { Group = "m" }));
        AssertRefused(
            "it does not hold the groups of",
            () => Load(Archive(("x_train", "1 2; 3 4"), ("y_train", "0 1"), ("g_test", "1 2")), new() { Group = "g_test" }));
    }

    [Fact]
    public void A_matlab_variable_gives_groups()
    {
        Dataset data = Dataset.Load(Fixture("scipy-two-labels"), new() { Group = "fine" });
        Assert.Equal("variable \"kind\"", data.LabelSource);
        Assert.Equal<string>(["9007199254740992", "9007199254740993", "0", "1"], data.Groups);
    }
}
