using RfddlFast.LinearAlgebra.OpenBlas;

namespace RfddlFast.Tests.Hosting;

/// <summary>The count is the whole process's, so no other test runs beside these.</summary>
[CollectionDefinition(nameof(OpenBlasThreadCountTests), DisableParallelization = true), Collection(nameof(OpenBlasThreadCountTests))]
public sealed class OpenBlasThreadCountTests : IDisposable
{
    private const int HostCount = 3;

    private static readonly Table Table = Table.Blobs(1, 30, 8, 3);
    private static readonly RfddlOptions Options = new() { Backend = Backend.OpenBlas };

    private readonly int _original;

    public OpenBlasThreadCountTests()
    {
        Check.Available(Backend.OpenBlas);
        Assert.SkipUnless(OpenBlasLoader.Library.SerialBuildLock is null, "This OpenBLAS has no threads.");
        (_original, Count) = (Count, HostCount);
    }

    private static unsafe int Count
    {
        get => OpenBlasLoader.Library.GetThreads();
        set => OpenBlasLoader.Library.SetThreads(value);
    }

    public void Dispose() => Count = _original;

    [Fact]
    public void It_is_one_during_a_training_and_the_hosts_afterwards()
    {
        Train(() => Assert.Equal(1, Count));
        Assert.Equal(HostCount, Count);

        Count = 2;
        using var trainer = new RfddlTrainer(Options);
        trainer.Audit<int>(Table.Samples, Table.Labels);
        Assert.Equal(2, Count);
    }

    [Fact]
    public void It_comes_back_after_a_failure_or_a_cancellation()
    {
        Assert.Throws<SampleException>(() => Table.Map(_ => double.NaN).Train(Options));
        Assert.Equal(HostCount, Count);
        Assert.Throws<TimeoutException>(() => Train(() => throw new TimeoutException()));
        Assert.Equal(HostCount, Count);
        using var source = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() => Train(source.Cancel, source.Token));
        Assert.Equal(HostCount, Count);
    }

    [Fact]
    public async Task Of_overlapping_trainings_the_last_to_end_gives_it_back()
    {
        TaskCompletionSource secondRuns = new(), firstEnded = new();
        Task second = null;
        Train(() =>
        {
            second ??= Task.Run(() => Train(() =>
            {
                secondRuns.TrySetResult();
                firstEnded.Task.Wait();
            }));
            Task.WaitAny(secondRuns.Task, second);
        });
        int between = Count;
        firstEnded.SetResult();
        await second;
        Assert.Equal((1, HostCount), (between, Count));
    }

    [Fact]
    public void A_call_beyond_the_bound_waits_for_a_turn_and_can_be_cancelled()
    {
        SemaphoreSlim turns = OpenBlasLoader.Library.Turns;
        int bound = OpenBlasLibrary.MostCallsAtOnce(OpenBlasLoader.Library.Description);
        Assert.Equal(bound, turns.CurrentCount);
        for (int taken = 0; taken < bound; taken++)
            turns.Wait(TestContext.Current.CancellationToken);
        try
        {
            using var source = new CancellationTokenSource(TimeSpan.FromMilliseconds(500));
            Assert.Throws<OperationCanceledException>(() => Train(() => Assert.Fail("It ran without a turn."), source.Token));
            turns.Release();
            bound--;
            Train(() => Assert.Equal(1, turns.CurrentCount), TestContext.Current.CancellationToken);
        }
        finally
        {
            turns.Release(bound);
        }
    }

    private static void Train(Action eachIteration, CancellationToken token = default) =>
        Rfddl.Train<int>(Table.Samples, Table.Labels, Options, new Callback(_ => eachIteration()), token);
}
