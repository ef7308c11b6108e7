using System.Text;
using RfddlFast.Inputs;

namespace RfddlFast.Data.Tests;

public sealed class RecordingTests : ReaderTest
{
    private const string Short = "x,y,label\n1,9,a\n2,8,a\n3,7,a\n4,6,a\n5,5,a\n6,4,b\n7,3,b\n8,2,b\n9,1,c\n1,1,a\n2,2,a\n3,3,a\n4,5,b\n5,4,b\n3,3,b\n";

    private static readonly DatasetOptions Threes = new() { Window = 3, Hop = 2 };

    [Fact]
    public void No_window_crosses_a_stretch_and_each_stretch_is_a_group()
    {
        Dataset data = Load(Short, Threes);

        Assert.Equal("1 9 2 8 3 7 a; 3 7 4 6 5 5 a; 6 4 7 3 8 2 b; 1 1 2 2 3 3 a; 4 5 5 4 3 3 b", Show(data));
        Assert.Equal([0, 0, 1, 2, 3], data.Samples.Groups.ToArray());
        Assert.Equal(SampleShape.Signal(3, 2), data.Samples.Shape);
        Assert.EndsWith("line 8, column 2 \"y\"", data.DescribePlace(2, 3), StringComparison.Ordinal);
        Assert.Contains(data.Warnings, warning => warning.Contains("line 10: this stretch is shorter than a window"));
        Assert.Contains(data.Warnings, warning => warning.Contains("no window has the label \"c\""));
    }

    [Fact]
    public void A_column_of_groups_ends_stretches_and_names_the_groups()
    {
        const string text = "x,who,label\n1,p,a\n2,p,a\n3,p,a\n4,q,a\n5,q,a\n6,q,b\n7,q,b\n";

        Dataset data = Load(text, new() { Window = 2, Group = "who" });

        Assert.Equal("1 2 a; 2 3 a; 4 5 a; 6 7 b", Show(data));
        Assert.Equal(["p", "p", "q", "q"], data.Groups);
    }

    [Fact]
    public void With_one_stretch_for_each_label_its_quarters_are_the_groups()
    {
        Dataset data = Load(string.Concat(Enumerable.Range(0, 18).Select(i => $"{i % 4 + i / 9},{(i < 9 ? "a" : "b")}\n")), new() { Window = 2 });

        Assert.Equal(Enumerable.Range(0, 16).Select(row => row / 2), data.Samples.Groups.ToArray());
        Assert.Contains("the figures will be too good", Assert.Single(data.Warnings));
        Assert.Equal(8, data.Train(RfddlOptions.Accurate).Direct!.GroupCount);
    }

    [Fact]
    public void A_column_of_times_gets_a_warning()
    {
        string text = "t,x,label\n" + string.Concat(Enumerable.Range(0, 40).Select(i => $"{i * 0.25},{i % 3},{(i % 20 < 10 ? "a" : "b")}\n"));

        Assert.Contains("\"t\" rises at every step", Assert.Single(Load(text, Threes).Warnings));
        Assert.Empty(Load(text, Threes with { Ignore = ["t"] }).Warnings);
    }

    [Fact]
    public void Options_that_do_not_fit_are_refused()
    {
        RfddlModel<string> model = Load(Short, Threes).Train(), plain = Load(Short).Train();

        AssertRefused("its longest stretch has 5 steps, and a window takes 6", () => Load(Short, new() { Window = 6 }));
        AssertRefused("a window takes 2147483647", () => Load(Short, new() { Window = int.MaxValue }));
        AssertRefused("Give DatasetOptions.Window too", () => Load(Short, new() { Hop = 2 }));
        AssertRefused("does not go with a recording", () => Load(Short, Threes with { Signals = true }));
        AssertRefused("the model takes windows of 3 steps", () => Load(Short, DatasetOptions.For(model) with { Window = 4 }));
        AssertRefused("was not trained on signals", () => Load(Short, DatasetOptions.For(plain) with { Window = 3 }));
        AssertRefused("not a row for each step", () => Load("P2\n1 1\n255\n7\n", Threes with { RequireLabels = false }));
        Assert.Throws<ArgumentOutOfRangeException>(() => new DatasetOptions { Hop = 0 });
    }

    [Fact]
    public void A_model_remembers_the_window_the_hop_the_channels_and_their_means()
    {
        RfddlModel<string> model = Load(Short, Threes with { Missing = MissingValues.Mean }).Train();

        Dataset data = Load("y,x\n9,1\n8,2\n7,\n6,4\n5,5\n", DatasetOptions.For(model));

        Assert.Equal("1 9 2 8 4.2 7; 4.2 7 4 6 5 5", string.Join("; ", Rows(data).Select(row => string.Join(' ', row.Select(v => (float)v)))));
        Assert.Equal(2, SlidingWindow.For(model).Hop);
        Assert.Equal("1 9 2 8 3 7", Show(Load("1,9,2,8,3,7\n", DatasetOptions.For(model) with { Signals = true })));
    }

    [Fact]
    public void Windows_with_their_channels_in_another_order_are_read_again_or_refused()
    {
        RfddlModel<string> model = Load(Short, Threes).Train();
        const string swapped = "y,x,label\n9,1,a\n8,2,a\n7,3,a\n6,4,a\n";
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(swapped));

        Assert.Equal("1 9 2 8 3 7 a; 2 8 3 7 4 6 a", Show(Load(swapped, Threes with { Hop = 1 }).For(model)));
        AssertRefused("its channels are not those", () => Dataset.Load(stream, Threes).For(model));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_file_a_reader_and_a_sliding_window_give_the_same_windows(bool channelsFirst)
    {
        Dataset cut = Load(Short, Threes);
        RfddlModel<string> model = Rfddl.Train(cut.Samples.WithShape(SampleShape.Signal(3, 2, channelsFirst)), cut.Labels.AsSpan());
        string path = Write(string.Concat(Enumerable.Range(0, 12).Select(i => $"{i},{i * i % 7}\n")));
        DatasetOptions options = DatasetOptions.For(model) with { Window = 3, Hop = 4 };
        double[][] loaded = Rows(Dataset.Load(path, options));
        using var reader = new SampleReader(path, options);
        SlidingWindow window = SlidingWindow.For(model, hop: 4);

        foreach (double[] expected in loaded)
        {
            while (!window.Push(window.StepCount, window.StepCount * window.StepCount % 7)) { }
            Assert.True(reader.Read());
            Assert.Equal(window.StepCount, reader.StepCount);
            Assert.Equal(expected, reader.Samples.GetDoubles(0).ToArray());
            Assert.Equal(expected, window.Values.ToArray().Select(value => (double)value));
        }

        Assert.Equal(3, loaded.Length);
        Assert.False(reader.Read());
    }
}
