namespace RfddlFast.Data.Tests;

/// <summary>One of these starves the thread pool, so no other test runs beside them.</summary>
[CollectionDefinition(nameof(LoadingHostTests), DisableParallelization = true), Collection(nameof(LoadingHostTests))]
public sealed class LoadingHostTests : ImageTest
{
    private const int Count = 200;

    [Fact]
    public void Pictures_load_while_no_pool_thread_is_free()
    {
        string folder = Data(pictures: true);
        var release = new ManualResetEvent(false);
        bool poolCaughtUp = false;
        for (int i = 0; i < ThreadPool.ThreadCount + 100; i++)
            ThreadPool.UnsafeQueueUserWorkItem(_ => release.WaitOne(), null);
        ThreadPool.UnsafeQueueUserWorkItem(_ => poolCaughtUp = true, null);
        try
        {
            Assert.Equal(Count, Dataset.Load(folder, new() { Threads = 4 }).Count);
            Assert.False(poolCaughtUp);
        }
        finally
        {
            release.Set();
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Progress_rises_to_1_on_the_callers_thread(bool pictures)
    {
        List<(double Share, int Thread)> reports = [];
        var progress = new Listener(share => reports.Add((share, Environment.CurrentManagedThreadId)));

        Dataset.Load(Data(pictures), new() { Progress = progress, Threads = 1 });

        Assert.InRange(reports.Count, 5, 100);
        Assert.Equal(reports.Distinct().Order(), reports);
        Assert.Equal(1, reports[^1].Share);
        Assert.All(reports, report => Assert.Equal(Environment.CurrentManagedThreadId, report.Thread));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_request_to_cancel_stops_it_midway(bool pictures)
    {
        using var source = new CancellationTokenSource();
        double reached = 0;
        var progress = new Listener(share =>
        {
            reached = share;
            source.Cancel();
        });
        var options = new DatasetOptions { Progress = progress, CancellationToken = source.Token, Threads = 1 };

        Assert.Throws<OperationCanceledException>(() => Dataset.Load(Data(pictures), options));
        Assert.InRange(reached, 0.01, 0.5);
    }

    [Fact]
    public void No_threads_is_refused() => Assert.Throws<ArgumentOutOfRangeException>(() => new DatasetOptions { Threads = 0 });

    private string Data(bool pictures)
    {
        if (!pictures)
        {
            return Write("x,y,label\n"
                + string.Concat(Enumerable.Range(0, 50_000).Select(row => $"{row % 13}.5,{row % 7},c{row % 2}\n")));
        }

        for (int i = 0; i < Count; i++)
            Put($"class{i % 2}/{i}.pgm", i);
        return Root;
    }

    private sealed class Listener(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
