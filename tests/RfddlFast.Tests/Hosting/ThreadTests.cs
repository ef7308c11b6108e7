using System.Runtime.ExceptionServices;

namespace RfddlFast.Tests.Hosting;

/// <summary>The library on a host's own threads.</summary>
public class ThreadTests
{
    private const int SmallStack = 256 << 10;

    public static TheoryData<Backend> Backends => [Backend.Managed, Backend.OpenBlas];

    // Float weights; quantised ones; the most scratch that the stack is asked for; and scratch from the pool.
    [Theory]
    [InlineData(20, 3)]
    [InlineData(600, 10)]
    [InlineData(7900, 6)]
    [InlineData(20_000, 6)]
    public void Sixteen_small_threads_share_one_model(int features, int classes)
    {
        Table table = Table.Blobs(1, 24, features, classes, zeros: 0.3);
        RfddlModel<int> model = table.Train(new() { Backend = Backend.Managed });
        Table[] own = [.. Enumerable.Range(0, 16).Select(thread => table.Rows(thread, 2))];
        double[][] alone = Array.ConvertAll(own, rows => Answers(model, rows));

        Together(16, thread =>
        {
            for (int round = 0; round < 40_000 / features; round++)
                Assert.True(alone[thread].AsSpan().SequenceEqual(Answers(model, own[thread])), $"thread {thread}, round {round}");
        });
    }

    [Theory, MemberData(nameof(Backends))]
    public void Two_trainings_at_once_give_what_each_gives_alone(Backend backend)
    {
        Check.Available(backend);
        var options = new RfddlOptions { Backend = backend, Threads = 2, MaxIterations = 4, Tolerance = 0 };
        Table[] tables = [Table.Blobs(2, 240, 300, 8), Table.Blobs(3, 400, 120, 8)];
        double[][] alone = Array.ConvertAll(tables, table => table.Train(options).Scores(table.Samples));

        // Meeting after each iteration, they overlap however they are scheduled.
        using var meeting = new Barrier(2);
        var inStep = new Callback(_ => Assert.True(meeting.SignalAndWait(TimeSpan.FromMinutes(1))));
        Together(2, i => Assert.Equal(alone[i], Rfddl.Train<int>(tables[i].Samples, tables[i].Labels, options, inStep).Scores(tables[i].Samples)));
    }

    // Over 768 atoms, so that every solve and factorisation is blocked; in the samples' span and in the features' space.
    [Theory]
    [InlineData(Backend.Managed, 800, 400)]
    [InlineData(Backend.Managed, 400, 500)]
    [InlineData(Backend.OpenBlas, 800, 400)]
    [InlineData(Backend.OpenBlas, 400, 500)]
    public void A_stack_of_256_KB_is_enough_to_train(Backend backend, int count, int features)
    {
        Check.Available(backend);
        Table table = Table.Blobs(4, count, features, 40);
        Together(1, _ =>
        {
            using var trainer = new RfddlTrainer(new() { Backend = backend, Threads = 1, MaxIterations = 2, Neighbours = 16 });
            using var file = new MemoryStream();
            trainer.Recover<int>(table.Samples, table.Labels, new double[table.Values.Length]).Save(file);
            file.Position = 0;
            int[] predicted = new int[count];
            Rfddl.Load<int>(file).Predict(table.Samples, predicted);
            Assert.Equal(table.Labels, predicted);
            Assert.Equal(table.Labels, trainer.Audit<int>(table.Samples, table.Labels).Select(found => found.SuggestedLabel));
        });
    }

    private static double[] Answers(RfddlModel<int> model, Table rows)
    {
        int[] labels = new int[rows.Count], top = new int[2 * rows.Count];
        float[] probabilities = new float[rows.Count * model.Labels.Length], topProbabilities = new float[top.Length];
        double[] codes = new double[rows.Count * model.AtomCount], drawn = new double[rows.Values.Length];
        model.Predict(rows.View(sparse: true), labels);
        model.PredictProbabilities(rows.Samples, probabilities);
        model.PredictTop(rows.Samples, 2, top, topProbabilities);
        model.Encode(rows.Samples, codes);
        model.Reconstruct(rows.Samples, drawn);
        return [model.Predict(rows.Rows(0, 1).Floats), .. labels, .. top, .. probabilities, .. topProbabilities, .. codes, .. drawn];
    }

    /// <summary>Starts the threads at the same moment, each with a small stack.</summary>
    private static void Together(int count, Action<int> work)
    {
        using var start = new Barrier(count);
        ExceptionDispatchInfo failure = null;
        Thread[] threads = [.. Enumerable.Range(0, count).Select(index => new Thread(() => Run(index), SmallStack))];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        failure?.Throw();

        void Run(int index)
        {
            start.SignalAndWait();
            if (Record.Exception(() => work(index)) is { } thrown)
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(thrown), null);
        }
    }
}
