using RfddlFast.Data.Columns.Coding;

namespace RfddlFast.Data.Tests;

/// <summary>Columns that give several features: categories and vectors.</summary>
public sealed class CsvCodingTests : ReaderTest
{
    private const string Colours = "colour,x,label\nred,1,a\nblue,2,b\n?,3,a\nred,4,b\n";

    private static readonly DatasetOptions Coded = new() { Categories = true };

    [Fact]
    public void Each_level_is_a_named_feature_with_a_place()
    {
        Dataset data = Load(Colours, Coded);
        Assert.Equal<string>(["colour=(missing)", "colour=blue", "colour=red", "x"], data.FeatureNames);
        Assert.Equal("0 0 1 1 a; 0 1 0 2 b; 1 0 0 3 a; 0 0 1 4 b", Show(data));
        Assert.EndsWith("line 3, column 1 \"colour\", level \"red\"", data.DescribePlace(1, 2));
        Assert.EndsWith("line 3, column 2 \"x\"", data.DescribePlace(1, 3));
        Assert.Equal(1, Load(Colours).FeatureCount);
    }

    [Theory]
    [InlineData("x,Colour\n7,blue\n", "0 1 0 7")]
    [InlineData("blue,7\n", "0 1 0 7")]
    [InlineData("NA,7,b\n", "1 0 0 7 b")]
    [InlineData("colour=(missing),colour=blue,colour=red,x\n0,1,0,7\n", "0 1 0 7")]
    public void A_model_remembers_the_levels(string text, string expected) =>
        Assert.Equal(expected, Show(Load(text, After(Load(Colours, Coded)))));

    [Fact]
    public void An_unseen_level_is_warned_of_once()
    {
        Dataset data = Load("colour,x\npink,1\nteal,2\n", After(Load(Colours, Coded)));
        Assert.Equal("0 0 0 1; 0 0 0 2", Show(data));
        Assert.Contains("line 2, column 1 \"colour\": \"pink\" is no level", Assert.Single(data.Warnings));
    }

    [Fact]
    public void Levels_and_words_may_first_appear_late()
    {
        Dataset data = Load("c,late,doors,label\n" + Repeat("p,,2,a\np,,4,b\n", 100) + Repeat("q,z,5more,a\n", 3), Coded);
        Assert.Equal<string>(["c=p", "c=q", "late=(missing)", "late=z", "doors=2", "doors=4", "doors=5more"], data.FeatureNames);
    }

    [Fact]
    public void Only_numbers_are_filled_with_means() => Assert.Equal(
        "0 1 1 a; 1 0 2 b; 0 1 3 a",
        Show(Load("c,x,label\np,1,a\n,None,b\np,3,a\n", Coded with { Missing = MissingValues.Mean })));

    [Theory]
    [InlineData("")]
    [InlineData("eats,cap,smell\n")]
    public void A_table_of_words_needs_no_header(string header)
    {
        Dataset data = Load(header + Repeat("e,x,n\np,y,f\n", 3), new() { Label = "1" });
        Assert.Equal((6, 4), (data.Count, data.FeatureCount));
        Assert.Equal("0 1 1 0", Show(Load("y,f\n", After(data))));
    }

    [Theory]
    [InlineData("v,kind\n\"[1.5, -2, 3e0]\",a\n\"[4,5,6]\",b\n")]
    [InlineData("v,kind\n[ 1.5 -2.   3. ],a\n\"[4. 5.\n 6.]\",b\n")]
    [InlineData("v\tkind\n[1.5, -2, 3]\ta\n[4, 5, 6]\tb\n")]
    [InlineData("kind,v\na,1.5 -2 3\nb,4 5 6\n")]
    [InlineData("a,1.5 -2 3\nb,4 5 6\n")]
    [InlineData("\"array([1.5, -2, 3], dtype=float32)\",a\n\"[np.float64(4), np.float64(5), np.float64(6)]\",b\n")]
    public void A_cell_may_hold_a_vector(string text)
    {
        Dataset data = Load(text);
        Assert.Equal("1.5 -2 3 a; 4 5 6 b", Show(data));
        Assert.Equal(Show(data), Show(Load(text, After(data))));
    }

    [Theory]
    [InlineData("[1 2]", "line 4, column 1 \"v\": the vector has 2 numbers, and not 3")]
    [InlineData("[1 ... 3]", "printed shortened")]
    [InlineData("[1 x 3]", "\"x\" is not a number")]
    [InlineData("[1 nan 3]", "element 2: the value is missing")]
    [InlineData("[1 2 1e999]", "element 3: the value is infinite")]
    public void A_bad_vector_is_refused_with_its_place(string cell, string message) =>
        AssertRefused(message, () => Load($"v,label\n[1 2 3],a\n[4 5 6],b\n{cell},a\n"));

    [Theory]
    [InlineData("levels c a b\nnumber x", 3, true)]
    [InlineData("levels c a b\nnumber x", 4, false)]
    [InlineData("levels c a a", 2, false)]
    [InlineData("vector v -1\nvector w 3", 2, false)]
    public void A_stored_coding_must_fit_the_model(string text, int features, bool fits) =>
        Assert.Equal(fits ? text : "", TableCoding.Parse(text, features).Format());

    [Fact]
    public void Any_table_is_refused_clearly_or_read_alike_for_its_model()
    {
        string[][] kinds =
        [
            ["1.5", "2", "-3"], ["0", "1"], ["red", "dark blue", "50%\u00e9", ""], ["[1 2]", "\"[3,\n4]\""],
            ["2020-01-02", "1.jpg"],
            ["c", "d", "class", "NA", "None", "Total", "\"", "[", "#", "1 2 3", ";", ""],
        ];
        string[] names = ["label", "label_a", "label_b", "y", "sex", "id", "v", "w", ""];
        var random = new Random(1);
        int read = 0;
        for (int trial = 0; trial < 600; trial++)
        {
            string[][] columns = random.GetItems(kinds, random.Next(1, 6));
            string Pick(string[] cells) => random.GetItems(random.Next(60) == 0 ? kinds[^1] : cells, 1)[0];
            string header = random.Next(3) == 0 ? "" : string.Join(',', random.GetItems(names, columns.Length)) + "\n";
            IEnumerable<string> rows = Enumerable.Range(0, random.Next(30)).Select(_ => string.Join(',', columns.Select(Pick)));
            string text = header + string.Join('\n', rows);
            if (TryLoad(text, new() { Categories = trial % 2 == 0, Missing = MissingValues.Mean }) is not { } data)
                continue;
            read++;
            Assert.All(Rows(data).SelectMany(row => row), value => Assert.True(double.IsFinite(value)));
            Assert.Equal(data.Contents.Layout.Coding.Format(), After(data).Trained!.Coding.Format());
            Dataset? again = TryLoad(text, After(data) with { Missing = MissingValues.Mean });
            if (again?.Count == data.Count)
                Assert.True(Rows(data).SelectMany(row => row).SequenceEqual(Rows(again).SelectMany(row => row)), text);
        }

        Assert.InRange(read, 40, 560);
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static Dataset? TryLoad(string text, DatasetOptions options)
    {
        try
        {
            return Dataset.Load(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)), options);
        }
        catch (DataFileException)
        {
            return null;
        }
    }
}
