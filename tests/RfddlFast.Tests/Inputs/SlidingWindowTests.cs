using RfddlFast.Inputs;

namespace RfddlFast.Tests.Inputs;

public sealed class SlidingWindowTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 24)];

    [Theory, MemberData(nameof(Seeds))]
    public void Each_hop_gives_the_last_steps_however_they_arrive(int seed)
    {
        var random = new Random(seed);
        int length = random.Next(1, 12), channels = 1 + seed % 3, hop = random.Next(1, 15);
        var shape = SampleShape.Signal(length, channels, channelsFirst: seed % 2 == 1);
        var window = new SlidingWindow(shape, hop);
        float[] recording = [.. Enumerable.Range(0, 200 * channels).Select(value => (float)value)];
        List<(long End, float[] Values)> windows = [];
        int foretold = window.CountWindows(200);

        for (int step = 0, count; step < 200; step += count)
        {
            count = Math.Min(random.Next(2) == 0 ? 1 : random.Next(30), 200 - step);
            ReadOnlySpan<float> steps = recording.AsSpan(step * channels, count * channels);
            if (count == 1 && window.Push(steps))
                windows.Add((window.StepCount, window.Values.ToArray()));
            while (count != 1 && window.PushUntilDue(ref steps))
                windows.Add((window.StepCount, window.Values.ToArray()));
        }

        Assert.Equal(Enumerable.Range(0, (200 - length) / hop + 1).Select(i => (long)length + i * hop), windows.Select(w => w.End));
        Assert.Equal(foretold, windows.Count);
        foreach ((long end, float[] values) in windows)
        {
            for (int i = 0; i < length * channels; i++)
                Assert.Equal((end - length) * channels + i, values[shape.IndexOf(i / channels, 0, i % channels)]);
        }
    }

    [Fact]
    public void After_a_reset_the_window_must_fill_again()
    {
        var window = new SlidingWindow(SampleShape.Signal(3), hop: 1);
        bool[] before = [window.Push(1), window.Push(2), window.Push(3), window.Push(4)];
        window.Reset();
        bool[] after = [window.Push(5), window.Push(6), window.Push(7)];

        Assert.Equal([false, false, true, true, false, false, true], before.Concat(after));
        Assert.Equal([5f, 6, 7], window.Values.ToArray());
        Assert.Equal(3, window.StepCount);
    }

    [Fact]
    public void A_bad_step_is_named_and_changes_nothing()
    {
        var window = new SlidingWindow(SampleShape.Signal(3, channels: 2));
        window.Push(1, 2);

        var error = Assert.Throws<SampleException>(() => PushMany(window, [3, 4, 5, float.NaN]));

        Assert.Equal("step 2, channel 1 (counted from 0) is NaN", error.Reason);
        Assert.Throws<SampleException>(() => window.Push(1));
        Assert.Throws<SampleException>(() => window.Push(1, float.PositiveInfinity));
        Assert.Throws<SampleException>(() => PushMany(window, [3, 4, 5]));
        Assert.True(PushMany(window, [3, 4, 5, 6]));
        Assert.Equal([1f, 2, 3, 4, 5, 6], window.Values.ToArray());
    }

    [Fact]
    public void The_hop_is_the_one_given_or_that_of_training_or_half_a_window()
    {
        RfddlModel<int> model = Train();

        Assert.Equal(2, SlidingWindow.For(model).Hop);
        Assert.Equal(3, SlidingWindow.For(model.WithMetadata("rfddl.hop", "3")).Hop);
        Assert.Equal(7, SlidingWindow.For(model.WithMetadata("rfddl.hop", "3"), hop: 7).Hop);
        Assert.Throws<ArgumentOutOfRangeException>("hop", () => SlidingWindow.For(model, hop: 0));
        Assert.Throws<ArgumentException>("shape", () => new SlidingWindow(SampleShape.Picture(2, 2)));
    }

    [Fact]
    public void Pushing_and_predicting_allocate_nothing()
    {
        RfddlModel<int> model = Train();
        SlidingWindow window = SlidingWindow.For(model, hop: 1);
        float[] rising = [1, 2, 3, 9];
        PushMany(window, rising);
        model.Predict(window);
        window.Push(0);

        long before = GC.GetAllocatedBytesForCurrentThread();
        int label = 0;
        for (int i = 0; i < 100; i++)
            label = window.Push(rising[i % 4]) ? model.Predict(window) : 0;
        PushMany(window, rising);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(2, label);
    }

    private static bool PushMany(SlidingWindow window, ReadOnlySpan<float> steps) => window.PushUntilDue(ref steps);

    private static RfddlModel<int> Train()
    {
        Samples samples = new float[,] { { 9, 3, 2, 1 }, { 8, 3, 1, 1 }, { 1, 2, 3, 9 }, { 1, 1, 3, 8 } };
        return Rfddl.Train(samples.WithShape(SampleShape.Signal(4)), new List<int> { 1, 1, 2, 2 });
    }
}
