namespace RfddlFast.Data.Tests;

public sealed class ImageLabelTableTests : ImageTest
{
    private static readonly DatasetOptions Labelled = new() { ImageSize = (1, 1) };

    public ImageLabelTableTests()
    {
        for (int number = 0; number < 4; number++)
            Put($"{number}.pgm", 10 + number);
    }

    [Theory]
    [InlineData("file,label\n3.pgm,1\n2.pgm,0\n1.pgm,0\n0.pgm,1\n")]
    [InlineData("0.pgm 1\n1.pgm 0\n2.pgm 0\n3.pgm 1\n3.pgm 1\n")]
    [InlineData("breed;id\r\n1;0\r\n0;1\r\n0;2\r\n1;3\r\n")]
    [InlineData("1\t./0.pgm\n0\tphotos/1\n0\tphotos\\2.pgm\n1\t\"3.pgm\"\n")]
    [InlineData(",id,kind\n0,3,1\n1,2,0\n2,1,0\n3,0,1\n")]
    [InlineData("width,Class,path\n9,1,0.pgm\n9,0,1.pgm\n9,0,2.pgm\n9,1,3.pgm\n")]
    public void A_table_is_given_or_found(string table)
    {
        Dataset given = Dataset.Load(Root, Labelled with { LabelsFile = Write(table) });
        Put("labels.csv", table);
        Dataset found = Dataset.Load(Root, Labelled);
        Assert.All([given, found], data => Assert.Equal("10 1; 11 0; 12 0; 13 1", Show(data)));
        Assert.All([given, found], data => Assert.Empty(data.Warnings));
        Assert.EndsWith("labels.csv", found.LabelSource);
    }

    [Theory]
    [InlineData("file,label\n0.pgm,a\n9.pgm,b\n", "lists 1 picture absent from")]
    [InlineData("9,a\n0,b\n", "\"9\" (line 1)")]
    [InlineData("0.pgm,a\n0,b\n", "line 2: \"0.pgm\" is listed again with another label")]
    [InlineData("0.pgm,a\n1.pgm,\n", "line 2: the label is missing")]
    [InlineData("0.pgm,a\n1.pgm,b,c\n", "line 2: it has 3 of 2 fields")]
    [InlineData("file,age,sex\n0.pgm,3,f\n", "one of these: column 2 \"age\", column 3 \"sex\"")]
    [InlineData("a\nb\na\nb\n", "it is no table of labels")]
    [InlineData("", "it is no table of labels")]
    public void A_fault_is_named(string table, string expected) =>
        AssertRefused(expected, () => Dataset.Load(Root, Labelled with { LabelsFile = Write(table) }));

    [Fact]
    public void Unlisted_pictures_are_skipped_in_training_and_kept_in_prediction()
    {
        Put("labels.csv", "file,age,sex\n0.pgm,3,f\nold/1.pgm,4,f\n");
        Dataset data = Dataset.Load(Root, Labelled with { Label = "SEX" });
        Assert.Equal("10 f; 11 f", Show(data));
        Assert.Contains("listed in another folder, such as \"old/1.pgm\"", data.Warnings[0]);
        Assert.EndsWith("does not list: \"2.pgm\", \"3.pgm\".", data.Warnings[1]);
        Assert.Equal("10; 11; 12; 13", Show(Dataset.Load(Root, After(data))));
    }

    [Fact]
    public void Two_tables_or_two_pictures_of_a_name_need_a_choice()
    {
        Put("train.csv", "0,a\n1,b\n");
        Put("test.csv", "2,a\n3,b\n");
        AssertRefused("Choose one with DatasetOptions.LabelsFile", () => Dataset.Load(Root, Labelled));
        Put("0.png", 7);
        DatasetOptions options = Labelled with { LabelsFile = Path.Combine(Root, "train.csv") };
        AssertRefused("\"0\" could be any of \"0.pgm\", \"0.png\"", () => Dataset.Load(Root, options));
    }

    [Fact]
    public void A_table_beats_a_subfolder_of_images_but_not_classes()
    {
        Put("images/x.pgm", 1);
        Put("labels.csv", "x,a\n0,b\n");
        Assert.Equal("10 b; 1 a", Show(Dataset.Load(Root, Labelled)));
        Put("more/y.pgm", 2);
        Assert.Equal("1 images; 2 more", Show(Dataset.Load(Root, Labelled)));
    }

    [Fact]
    public void A_mutated_table_is_read_or_refused()
    {
        const string Alphabet = ",;\t \n\"./\\01a\0";
        var random = new Random(4);
        int refused = 0;
        for (int round = 0; round < 200; round++)
        {
            char[] table = [.. "file,label\n0.pgm,a\n\"1\",b\nphotos/2,a\n"];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
                table[random.Next(table.Length)] = Alphabet[random.Next(Alphabet.Length)];
            try
            {
                Dataset data = Dataset.Load(Root, Labelled with { LabelsFile = Write(new string(table)) });
                Assert.Equal(data.Count, data.Labels.Length);
            }
            catch (DataFileException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1, 199);
    }
}
