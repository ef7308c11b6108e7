using System.Text;
using RfddlFast.Inputs;

namespace RfddlFast.Data.Tests;

public sealed class RecordTests : ReaderTest
{
    private const string Fruit = """
        size,ripe,colour,spot,label
        1,true,red,"[1, 2]",a
        2,false,green,"[2, 1]",a
        3,true,,"[3, 5]",a
        7,false,red,"[4, 4]",b
        8,true,green,"[5, 3]",b
        9,true,red,"[6, 6]",b
        """;

    private enum Colour { Red, Crimson = Red, Green, Blue }

    [Fact]
    public void A_column_with_no_value_is_named()
    {
        RfddlModel<string> model = Train(Fruit);
        RecordBuffer record = Filled(model);
        Assert.Equal([8, 1, 0, 1, 0, 5, 3], record.Values.ToArray());
        Assert.Equal("b", model.Predict(record));

        record.Clear();
        record.Column("size").Set(1);
        record.Column("size").Set(2);

        AssertFault("lacks columns that the model needs: \"ripe\", \"colour\", \"spot\".", () => model.Predict(record));
        AssertFault("lacks columns", () => model.PredictProbabilities(record, new float[2]));
    }

    [Fact]
    public void A_refused_value_is_explained_and_leaves_no_older_one()
    {
        RfddlModel<string> model = Train(Fruit);
        (string Column, Action<RecordColumn> Set, string Cause)[] mistakes =
        [
            ("size", column => column.SetMissing(), ": the value is missing"),
            ("size", column => column.Set(double.NaN), ": the value is missing"),
            ("size", column => column.Set(double.NegativeInfinity), ": the value is infinite"),
            ("size", column => column.Set(1e300), ": the value is too large"),
            ("size", column => column.Set("7"), ": it takes a number, and not a category"),
            ("colour", column => column.Set(1), ": it takes a category, and not a number"),
            ("colour", column => column.SetUtf8([0xFF]), ": the text is not valid UTF-8"),
            ("spot", column => column.SetVector([1f, 2, 3]), ": the vector has 3 numbers, and not 2"),
            ("spot", column => column.SetVector([1, double.NaN]), ", element 2: the value is missing"),
        ];
        foreach ((string name, Action<RecordColumn> set, string cause) in mistakes)
        {
            RecordBuffer record = Filled(model);
            AssertFault($"column \"{name}\"{cause}", () => set(record.Column(name)));
            AssertFault($"needs: \"{name}\".", () => model.Predict(record));
        }
    }

    [Fact]
    public void A_column_that_the_model_lacks_is_ignored_with_one_warning()
    {
        RecordBuffer record = Filled(Train(Fruit));
        float[] before = record.Values.ToArray();

        record.Column("owner").Set(3);
        record.Column("owner").Set("Ann");
        record.Column("owner").Category("Ann").Set();
        record.Column("owner").SetMissing();

        Assert.Equal(ColumnKind.Unused, record.Column("owner").Kind);
        Assert.Equal("the model does not use column \"owner\".", Assert.Single(record.Warnings));
        Assert.Equal(before, record.Values.ToArray());
    }

    [Fact]
    public void Columns_without_a_name_of_their_own_are_taken_by_place()
    {
        var nameless = RecordBuffer.For(Train("1,2,a\n2,1,a\n8,9,b\n9,8,b"));
        var shared = RecordBuffer.For(Train("x,x,X,label\n1,2,1,a\n2,1,3,a\n8,9,2,b\n9,8,1,b"));

        AssertFault("have no names", () => nameless.Column("x"));
        AssertFault("several columns are named \"x\"", () => shared.Column("x"));
        Assert.Equal(2, shared.Column("X").Index);
        nameless.Columns[0].Set(1);
        AssertFault("needs: 1 (counted from 0)", () => nameless.Values.ToArray());
    }

    [Theory]
    [InlineData("number a")]
    [InlineData("vector a 2147483647\nvector b 2147483647\nvector c 9")]
    [InlineData("levels a x x\nvector b 5")]
    public void A_coding_that_does_not_fit_counts_as_none(string coding)
    {
        var record = RecordBuffer.For(Train(Fruit).WithMetadata("rfddl.column-coding", coding));

        Assert.Equal(Enumerable.Repeat(ColumnKind.Number, 7), record.Columns.Select(column => column.Kind));
    }

    [Fact]
    public void A_column_that_floats_would_blur_gets_a_warning()
    {
        const string table = "time,x,label\n1700000001,0.1,a\n1700000002,0.2,a\n1700000008,0.3,b\n1700000009,0.1,b";

        Assert.StartsWith("column \"time\": its training values", Assert.Single(RecordBuffer.For(Train(table)).Warnings));
    }

    [Fact]
    public void A_users_type_is_read_through_its_accessors()
    {
        RfddlModel<string> model = Train(Fruit, MissingValues.Mean);
        var record = RecordBuffer.For(model);
        RecordReader<Item> items = Bind(record).Category("colour", item => item.Colour);
        RecordReader<Item> byText = Bind(RecordBuffer.For(model)).Category("colour", item => item.Text);

        Assert.Equal([2, 0, 0, 0, 1, 7, 8], items.Read(new(2, false, Colour.Crimson, [7, 8])).Values.ToArray());
        Assert.Equal([5, 2f / 3, 1, 0, 0, 3.5f, 3.5f], items.Read(new(null, null, null, null)).Values.ToArray());
        Assert.Equal([2, 1, 0, 1, 0, 7, 8], byText.Read(new(2, true, null, [7, 8], "green")).Values.ToArray());
        Assert.Empty(record.Warnings);
        Assert.Equal([2, 1, 0, 0, 0, 7, 8], items.Read(new(2, true, Colour.Blue, [7, 8])).Values.ToArray());
        Assert.Equal([2, 1, 0, 0, 0, 7, 8], items.Read(new(2, true, (Colour)9, [7, 8])).Values.ToArray());
        Assert.Contains("\"Blue\" is no level", Assert.Single(record.Warnings));
        AssertFault("is bound twice", () => items.Number("SIZE", item => item.Size));
        AssertFault("takes a category", () => new RecordReader<Item>(record).Number("colour", item => item.Size));
    }

    [Fact]
    public void Filling_and_predicting_allocate_nothing()
    {
        RfddlModel<string> model = Train(Fruit, MissingValues.Mean);
        RecordBuffer record = Filled(model);
        RecordReader<Item> items = Bind(record).Category("colour", item => item.Colour);
        RecordCategory red = record.Column("colour").Category("red");
        Item[] given = [new(2, true, Colour.Green, [7, 8]), new(null, null, null, null), new(2, true, (Colour)9, [7, 8])];
        float[] probabilities = new float[2];
        Run();

        long before = GC.GetAllocatedBytesForCurrentThread();
        Run();
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);

        void Run()
        {
            foreach (Item item in given)
            {
                record.Clear();
                model.Predict(items.Read(item));
            }

            RecordColumn colour = record.Column("COLOUR");
            colour.Set(" green ");
            colour.Set("pink");
            colour.SetUtf8(" green "u8);
            colour.SetUtf8("pink"u8);
            red.Set();
            record.Column("spot").SetVector([1.0, double.NaN]);
            model.PredictProbabilities(record, probabilities);
        }
    }

    [Fact]
    public void Each_of_many_like_categories_is_found()
    {
        string[] codes = [.. Enumerable.Range(0, 300).Select(i => $"a{new string('b', i % 20)}{(char)('c' + i / 20)}aaa")];
        string rows = string.Concat(codes.Concat(codes).Concat(codes).Select((code, i) => $"{code},{i % 2}\n"));
        RecordBuffer record = RecordBuffer.For(Train("word,label\n" + rows));
        RecordColumn column = record.Column("word");

        Assert.All(codes, code =>
        {
            Assert.True(column.Set(code) && column.SetUtf8(Encoding.UTF8.GetBytes(code)));
            Assert.Equal(column.Categories.IndexOf(code), record.Values.IndexOf(1));
            Assert.False(column.Category(code + "a").IsKnown);
        });
    }

    private static void AssertFault(string expected, Action work) =>
        Assert.Contains(expected, Assert.Throws<SampleException>(work).Message);

    private static RecordReader<Item> Bind(RecordBuffer record) => new RecordReader<Item>(record)
        .Number("size", item => item.Size)
        .Number("ripe", item => item.IsRipe)
        .Vector("spot", item => item.Spot);

    private static RecordBuffer Filled(RfddlModel<string> model)
    {
        var record = RecordBuffer.For(model);
        record.Column("size").Set(8);
        record.Column("ripe").Set(true);
        record.Column("colour").Set("green");
        record.Column("spot").SetVector([5f, 3]);
        return record;
    }

    private RfddlModel<string> Train(string table, MissingValues missing = MissingValues.Refuse) =>
        Load(table, new() { Categories = true, Missing = missing }).Train(RfddlOptions.Accurate);

    private sealed record Item(int? Size, bool? IsRipe, Colour? Colour, float[]? Spot, string? Text = null);
}
