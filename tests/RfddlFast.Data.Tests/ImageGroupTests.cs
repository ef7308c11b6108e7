namespace RfddlFast.Data.Tests;

public sealed class ImageGroupTests : ImageTest
{
    private static readonly DatasetOptions ByFolder = new() { ImageSize = (1, 1), GroupFolders = true };
    private static readonly DatasetOptions ByWho = new() { ImageSize = (1, 1), Group = "who" };

    [Fact]
    public void Subfolders_of_one_name_are_one_group_and_a_lone_picture_is_its_own()
    {
        PutAll("frown/anna/1.pgm", "frown/anna/later/1.pgm", "frown/x.pgm", "smile/anna/1.pgm", "smile/bo/1.pgm", "smile/x.pgm");
        Dataset data = Dataset.Load(Root, ByFolder);
        Assert.Equal("2 frown; 0 frown; 1 frown; 5 smile; 3 smile; 4 smile", Show(data));
        Assert.Equal<string>(["frown/x.pgm", "anna", "anna", "smile/x.pgm", "anna", "bo"], data.Groups);
        Assert.Contains("a group of its own: \"frown/x.pgm\", \"smile/x.pgm\"", Assert.Single(data.Warnings));
        Assert.Equal<string>(data.Groups, Dataset.Load(Root + "/", ByFolder).Groups);
    }

    [Fact]
    public void Groups_that_cannot_be_had_are_refused()
    {
        PutAll("a/1.pgm", "b/1.pgm");
        AssertRefused("so there are no groups", () => Dataset.Load(Root, ByFolder));
        AssertRefused("these pictures have no table", () => Dataset.Load(Root, ByWho));
        AssertRefused("the groups are given twice", () => Dataset.Load(Root, ByFolder with { Group = "who" }));
        AssertRefused("this is a file", () => Load("1,a\n2,b\n", ByFolder));
        AssertRefused("needs a folder for each class", () => Dataset.Load(Root, ByFolder with { LabelsFile = Write("a/1,x\n") }));
    }

    [Fact]
    public void A_table_gives_groups_and_a_model_passes_over_them()
    {
        PutAll("0.pgm", "1.pgm", "2.pgm", "3.pgm");
        Put("labels.csv", "file,who,mood\n3.pgm,bo,b\n0.pgm,ann,a\n1.pgm,bo,a\n2.pgm,ann,b\n");
        Dataset data = Dataset.Load(Root, ByWho);
        Assert.Equal("0 a; 1 a; 2 b; 3 b", Show(data));
        Assert.Equal<string>(["ann", "bo", "ann", "bo"], data.Groups);
        Assert.Equal(Show(data), Show(Dataset.Load(Root, DatasetOptions.For(data.Train()) with { RequireLabels = true })));
    }

    [Theory]
    [InlineData("file,who,mood\n0.pgm,,a\n", "line 2: the group is missing")]
    [InlineData("file,who,mood\n0.pgm,ann,a\n0.pgm,bo,a\n", "line 3: \"0.pgm\" is listed again with another group")]
    [InlineData("file,mood,who\n0.pgm,a\n", "line 2: it has 2 of 3 fields")]
    [InlineData("file,mood\n0.pgm,a\n", "no column of groups \"who\"")]
    public void A_fault_in_a_table_is_named(string table, string expected)
    {
        PutAll("0.pgm");
        AssertRefused(expected, () => Dataset.Load(Root, ByWho with { LabelsFile = Write(table) }));
    }

    private void PutAll(params string[] names)
    {
        foreach ((int level, string name) in names.Index())
            Put(name, level);
    }
}
