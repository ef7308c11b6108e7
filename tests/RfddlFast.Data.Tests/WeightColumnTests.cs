using System.IO.Compression;

namespace RfddlFast.Data.Tests;

public sealed class WeightColumnTests : ImageTest
{
    private const string Table = "x,w,z,kind\n1.5,0.5,2,a\n2.5,0,3,b\n3.5,2,4,a\n4.5,1,5,b\n";
    private const string Attributes =
        "@relation r\n@attribute x real\n@attribute z real\n@attribute kind {a,b}\n@attribute w real\n@data\n";

    private static readonly DatasetOptions ByW = new() { Weight = "w" };

    [Theory]
    [InlineData(Table, "W")]
    [InlineData("0,5;1,5;2;a\n0;2,5;3;b\n2;3,5;4;a\n1;4,5;5;b\n", "1")]
    [InlineData(Attributes + "1.5,2,a,0.5\n2.5,3,b,0\n3.5,4,a,2\n4.5,5,b,1\n", "w")]
    [InlineData(Attributes + "{0 1.5,1 2,3 0.5}\n{0 2.5,1 3,2 b}\n{0 3.5,1 4,3 2}\n{0 4.5,1 5,2 b,3 1}\n", "4")]
    [InlineData("""
        {"x":1.5,"z":2,"kind":"a","w":0.5}
        {"x":2.5,"z":3,"kind":"b","w":0}
        {"x":3.5,"z":4,"kind":"a","w":2}
        {"x":4.5,"z":5,"kind":"b","w":1}
        """, "w")]
    public void The_column_gives_weights_and_is_no_feature(string text, string weight)
    {
        Dataset data = Load(text, new() { Weight = weight });
        Assert.Equal("1.5 2 a; 2.5 3 b; 3.5 4 a; 4.5 5 b", Show(data));
        Assert.Equal([0.5, 0, 2, 1], data.Samples.Weights.ToArray());
        Assert.Equal<double>([2, 0.5], data.Subset([2, 0]).Weights);
        Assert.Equal(data.Weights.ToArray(), Dataset.From(data.Samples).Weights.ToArray());
        Assert.Empty(data.Warnings);

        Dataset later = Load(text, After(data) with { RequireLabels = true });
        Assert.Equal(Show(data), Show(later));
        Assert.Empty(later.Warnings);
    }

    [Theory]
    [InlineData("8.5,9\n", "8.5 9")]
    [InlineData("8.5,0.25,9\n", "8.5 9")]
    [InlineData("8.5,9,b\n", "8.5 9 b")]
    [InlineData("z,x\n9,8.5\n", "8.5 9")]
    public void A_later_file_may_lack_the_weights_or_the_labels(string text, string expected) =>
        Assert.Equal(expected, Show(Load(text, DatasetOptions.For(Load(Table, ByW).Train(RfddlOptions.Accurate)))));

    [Fact]
    public void Signals_windows_arrays_and_pictures_have_weights_too()
    {
        Assert.Equal<double>([0.5, 0, 2, 1], Load(Table, ByW with { Signals = true }).Weights);
        Assert.Equal<double>([2, 5], Load("x,w,class\n1,1,a\n3,3,a\n2,4,b\n1,6,b\n", ByW with { Window = 2 }).Weights);
        Assert.Equal<double>([0.25, 3], Load(Archive(0.25, 3), ByW).Weights);
        AssertRefused("element 2: \"-3\" is no weight", () => Load(Archive(1, -3), ByW));

        Put("1.pgm", 1);
        Put("2.pgm", 2);
        Put("list.csv", "file,w,kind\n2.pgm,3,b\n1.pgm,0.5,a\n");
        Dataset pictures = Dataset.Load(Root, ByW with { ImageSize = (1, 1) });
        Assert.Equal("1 a; 2 b", Show(pictures));
        Assert.Equal<double>([0.5, 3], pictures.Weights);
        Assert.Equal("1 a; 2 b", Show(Dataset.Load(Root, After(pictures))));
    }

    [Fact]
    public void Weights_that_cannot_be_had_are_refused()
    {
        AssertRefused("both the label and the weight", () => Load(Table, ByW with { Label = "w" }));
        AssertRefused("this format has none", () => Load("1 1:2 2:3\n2 1:3 2:4\n", ByW));
        Put("a/1.pgm", 1);
        AssertRefused("no table of labels", () => Dataset.Load(Root, ByW));
    }

    [Theory]
    [InlineData("weight", 0)]
    [InlineData("sample_weight", 1)]
    public void Unasked_a_column_stays_a_feature(string name, int warnings)
    {
        Dataset data = Load(Table.Replace(",w,", $",{name},"));
        Assert.Equal(3, data.FeatureCount);
        Assert.Equal(warnings, data.Warnings.Length);
    }

    [Fact]
    public void A_common_label_leaves_every_column_a_feature_and_never_merges_classes()
    {
        DatasetOptions good = DatasetOptions.Accurate with { LabelAll = "good" };
        Assert.Equal("1 2 1 0 good; 3 1 0 1 good", Show(Load("x,y,line\n1,2,east\n3,1,west\n", good)));
        AssertRefused("labels of its own", () => Load("x,class\n1,a\n2,b\n", good));
        AssertRefused("given twice", () => Load("x,class\n1,a\n2,b\n", good with { Label = "class" }));
    }

    private static byte[] Archive(params double[] weights)
    {
        using var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        {
            Add("X", [1, 2, 3, 4, 5, 6], [2, 3]);
            Add("y", [0, 1], [2]);
            Add("w", weights, [2]);

            void Add(string name, double[] values, int[] shape)
            {
                using Stream entry = archive.CreateEntry($"{name}.npy").Open();
                SampleWriter.WriteNpy(entry, values, shape);
            }
        }

        return file.ToArray();
    }
}
