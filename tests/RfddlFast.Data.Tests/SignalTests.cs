using RfddlFast.Data.Signals;

namespace RfddlFast.Data.Tests;

public sealed class SignalTests : ReaderTest
{
    private const string Ts = "# A note\n@problemName P\n@classLabel true a b\n";

    private static readonly DatasetOptions Signals = new() { Signals = true };

    [Theory]
    [InlineData("1\t.5\t1.5\t2.5\n2\t3\t2\t1\n", "0.5 1.5 2.5 1; 3 2 1 2")]
    [InlineData("1\t1\t2\t3\n2\t3\t1\tNaN\n3\t0\t4\t8\n", "1 2 3 1; 3 2 1 2; 0 4 8 3")]
    [InlineData("a,3,1\nb,1,2,3\nb,0,4,8\n", "3 2 1 a; 1 2 3 b; 0 4 8 b")]
    [InlineData("t1,t2,t3,label\n1,2,3,a\n3,1,,b\n0,4,8,b\n", "1 2 3 a; 3 2 1 b; 0 4 8 b")]
    [InlineData("id,label,t1,t2,t3\n7,a,1,2,3\n8,b,3,1\n9,b,0,4,8\n", "1 2 3 a; 3 2 1 b; 0 4 8 b")]
    [InlineData("0.5,1,2,1\n0.5,2,1,2\n1.5,2,1,2\n1.5,1,2,1\n", "0.5 1 2 1; 0.5 2 1 2; 1.5 2 1 2; 1.5 1 2 1")]
    [InlineData("a;0,5;1,5;2,5\nb;3;2;1\n", "0.5 1.5 2.5 a; 3 2 1 b")]
    [InlineData("{\"x\":[1,2,3],\"label\":\"a\"}\n{\"x\":[3,1],\"label\":\"b\"}\n", "1 2 3 a; 3 2 1 b")]
    public void A_table_has_a_signal_on_each_row(string text, string expected)
    {
        Dataset data = Load(text, Signals);

        Assert.Equal(expected, Show(data));
        Assert.Equal(SampleShape.Signal(3), data.Samples.Shape);
        Assert.Equal(SampleShape.Signal(3), data.Subset([1]).Samples.Shape);
    }

    [Theory]
    [InlineData("a,1,10,2,20,3,30\nb,1,10,3,30\n", false, "1 10 2 20 3 30")]
    [InlineData("a,1,10,2,20,3,30\nb,1,10,3,30,NaN,NaN\n", false, "1 10 2 20 3 30")]
    [InlineData("a,1,2,3,10,20,30\nb,1,3,10,30\n", true, "1 2 3 10 20 30")]
    [InlineData("a,1,2,3,10,20,30\nb,1,3,NaN,10,30,NaN\n", true, "1 2 3 10 20 30")]
    [InlineData("a,1,2,3,10,20,30\nb,1,3,10,30,,\n", true, "1 2 3 10 20 30")]
    public void A_row_may_hold_several_channels(string text, bool channelsFirst, string values)
    {
        Dataset data = Load(text, Signals with { Channels = 2, ChannelsFirst = channelsFirst });

        Assert.Equal($"{values} a; {values} b", Show(data));
        Assert.Equal(SampleShape.Signal(3, 2, channelsFirst), data.Samples.Shape);
        Assert.Contains("lengths of 2 to 3, so 1 of 2 was resampled", Assert.Single(data.Warnings));
    }

    [Fact]
    public void Channels_in_the_other_order_are_doubted()
    {
        string blocks = string.Join(',', Enumerable.Range(0, 40).Select(step => (step % 20 / 4.0) + (step / 20 * 50)));
        string text = $"a,{blocks}\nb,{blocks}\n";

        Assert.Contains("ChannelsFirst = true", Assert.Single(Load(text, Signals with { Channels = 2 }).Warnings));
        Assert.Empty(Load(text, Signals with { Channels = 2, ChannelsFirst = true }).Warnings);
    }

    [Theory]
    [InlineData("a,1,NaN,3\nb,1,2,3\n", "line 1, value 2: the value is missing")]
    [InlineData("a,1,2,3\nb,NaN,NaN,NaN\nb,1,2,3\n", "line 2: the signal has no values")]
    [InlineData("a,1,2,3\nb,1,x,3\nb,1,2,3\n", "line 2, column 3: \"x\" is not a number")]
    [InlineData("a,1,2,3\nb,1,inf,3\nb,1,2,3\n", "infinite")]
    [InlineData("1,2,3,a\n1,2,b\n1,2,3,b\n", "put the label first")]
    [InlineData("a,1,2\nb,2,1\na,1,3\nTotal,4,6\n", "looks like a summary")]
    [InlineData("0.5,1.5\n2.5,3.5\n", "which column holds the labels")]
    public void A_bad_table_is_refused(string text, string expected) => AssertRefused(expected, () => Load(text, Signals));

    [Fact]
    public void Gaps_are_filled_from_their_neighbours_on_request() => Assert.Equal(
        "1 1 3 5 a; 2 2 2 2 b", Show(Load("a,NaN,1,NaN,5\nb,2,2,2,2\n", Signals with { Missing = MissingValues.Mean })));

    [Theory]
    [InlineData("@data\n1,2,3:a\n3,2,1:b\n", "1 2 3 a; 3 2 1 b")]
    [InlineData("@UNIVARIATE false\n@dimensions 2\n@data\n1,2:3,4:a\n\n5,6:7,8:b", "1 2 3 4 a; 5 6 7 8 b")]
    [InlineData("@equalLength false\n@data\n1,2,3:a\n4,0:b\n", "1 2 3 a; 4 2 0 b")]
    [InlineData("@missing true\n@data\n1,?,3:a\n4,0,?:b\n", "1 2 3 a; 4 2 0 b")]
    [InlineData("@timeStamps true\n@data\n(0,1),(1,2),(2,3):a\n(0,0),(1,1),(4,4):b\n", "1 2 3 a; 0 2 4 b")]
    [InlineData("@timeStamps true\n@data\n(2004-08-10 18:00:00,1),(2004-08-10 19:00:00,2):a\n", "1 2 a")]
    public void A_ts_file_needs_no_option(string rest, string expected)
    {
        Dataset data = Load(Ts + rest);

        Assert.Equal(expected, Show(data));
        Assert.Equal(SampleKind.Signal, data.Samples.Shape?.Kind);
    }

    [Theory]
    [InlineData("", "no line of @data")]
    [InlineData("@data\n", "holds no samples")]
    [InlineData("@data\n1,2,3:a\n1,2", "line 6: no colon and label")]
    [InlineData("@data\n1,2,3:c\n", "\"c\" is none of the header's classes")]
    [InlineData("@data\n1,?,3:a\n", "line 5, value 2: the value is missing")]
    [InlineData("@data\n1,2:3,4:a\n1,2:b\n", "line 6: the signal has 1 channel, and should have 2")]
    [InlineData("@univariate true\n@data\n1,2:3,4:a\n", "the header declares 1")]
    [InlineData("@equalLength true\n@seriesLength 3\n@data\n1,2:a\n", "a length of 3")]
    [InlineData("@missing true\n@data\n1,2:?,?:a\n", "channel 2 has no values")]
    [InlineData("@timeStamps true\n@data\n(1,1),(1,2):a\n", "is not after the last")]
    [InlineData("@timeStamps true\n@data\n1,2:a\n", "not a time and a value")]
    [InlineData("@classLabel false\n@targetLabel true\n@data\n1,2:0.5\n", "numbers to regress on")]
    public void A_bad_ts_file_is_refused(string rest, string expected) => AssertRefused(expected, () => Load(Ts + rest));

    [Fact]
    public void An_arrays_channels_are_last_unless_that_is_in_doubt()
    {
        DatasetOptions options = Signals with { RequireLabels = false };

        Assert.Equal(SampleShape.Signal(20, 3), Load(Npy(2, 20, 3), options).Samples.Shape);
        Assert.Equal(SampleShape.Signal(20), Load(Npy(2, 1, 20), options).Samples.Shape);
        Assert.Equal(SampleShape.Signal(20, 3, true), Load(Npy(2, 3, 20), options with { ChannelsFirst = true }).Samples.Shape);
        Assert.Equal(SampleShape.Signal(20, 3, true), Load(Npy(2, 3, 20), options with { Channels = 3 }).Samples.Shape);
        AssertRefused("ChannelsFirst = true", () => Load(Npy(2, 3, 20), options));
        AssertRefused("only a length and channels", () => Load(Npy(2, 3, 4, 5), options));
        Assert.Contains(
            "If they are signals", Load(Npy(2, 20, 3), DatasetOptions.Best with { RequireLabels = false }).Warnings[0]);
    }

    [Fact]
    public void Every_form_is_brought_to_a_models_length_and_order()
    {
        RfddlModel<string> model = Load(Ts + "@data\n0,2,4:1,3,5:a\n4,2,0:5,3,1:b\n0,2,5:1,3,6:a\n5,2,0:6,3,1:b\n").Train();
        DatasetOptions options = DatasetOptions.For(model);

        Assert.Equal("0 2 4 1 3 5", Show(Load(Npy(1, 3, 2), options)));
        Assert.Equal("0 2 4 1 3 5", Show(Load(Npy(3, 2), options)));
        Assert.Equal("0 1 2 3 4 5", Show(Load(Npy(1, 2, 3), options)));
        Assert.Equal("0 2 4 1 3 5 a", Show(Load("a,0,4,1,5\n", options)));
        Assert.Equal("0 2 4 1 3 5 a", Show(Load(Ts + "@data\n0,4:1,5:a\n").For(model)));
        var given = Dataset.From(new Samples([0f, 1, 4, 5], 4).WithShape(SampleShape.Signal(2, 2)));
        Assert.Equal("0 2 4 1 3 5", Show(given.For(model)));
        AssertRefused("no signal of 2 channels", () => Load(Npy(1, 3, 5), options));
        AssertRefused("1 channel, and should have 2", () => Load(Ts + "@data\n0,2,4:a\n", options));
        AssertRefused("looks transposed", () => Load(Npy(6, 4), options));
    }

    [Theory]
    [InlineData("1\t0.5\t1.5\t2.5\n", "0.5 1.5 2.5 1")]
    [InlineData("2\t0.5\t2.5\n", "0.5 1.5 2.5 2")]
    [InlineData("0.5\t1.5\t2.5\n", "0.5 1.5 2.5")]
    [InlineData("0.5\t2.5\n", "0.5 1.5 2.5")]
    [InlineData("1\t2\t3\n", "1 2 3")]
    public void A_later_table_may_have_its_label_or_not(string text, string expected)
    {
        RfddlModel<string> model = Load("1\t.5\t1\t2\n2\t3\t2\t1\n1\t.4\t1\t2\n2\t3\t2\t.9\n", Signals).Train();
        DatasetOptions options = DatasetOptions.For(model) with { RequireLabels = expected.Split(' ').Length > 3 };
        using var reader = new SampleReader(Write(text, "streamed"), options);

        Assert.Equal(expected, Show(Load(text, options)));
        Assert.True(reader.Read());
        Assert.Equal(Rows(Load(text, options))[0], reader.Samples.GetDoubles(0).ToArray());
    }

    [Fact]
    public void A_later_array_loses_its_first_column_only_if_that_holds_labels()
    {
        RfddlModel<string> model = Load("0\t.5\t1\t2\n5\t3\t2\t1\n0\t.4\t1\t2\n5\t3\t2\t.9\n", Signals).Train();
        DatasetOptions options = DatasetOptions.For(model);

        Assert.Equal(["0", "5"], Load(Npy(2, 5), options).Labels);
        Assert.Equal("0 0.5 1; 2 2.5 3", Show(Load(Npy(2, 2), options)));
    }

    [Fact]
    public void A_model_leaves_out_the_columns_that_training_did()
    {
        const string text = "who,b,a,label\n1,1,2,x\n2,2,1,y\n3,1,3,x\n4,3,1,y\n";
        DatasetOptions options = DatasetOptions.For(Load(text, Signals with { Group = "who" }).Train());

        Assert.Equal("5 6", Show(Load("a,b,who\n6,5,9\n", options)));
        Assert.Equal("5 6 x", Show(Load("9,5,6,x\n", options)));
    }

    [Fact]
    public void Shrinking_keeps_a_constant_and_does_not_alias()
    {
        double[] fastest = [.. Enumerable.Range(0, 401).Select(step => step % 2 == 0 ? 1.0 : -1)];

        Assert.All(SignalResampler.Resize([.. Enumerable.Repeat(0.1, 97)], 31), value => Assert.Equal(0.1, value));
        Assert.All(SignalResampler.Resize(fastest, 21), value => Assert.InRange(value, -0.06, 0.06));
    }

    private static byte[] Npy(params int[] shape) => ShapeTests.Npy(shape);
}
