using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RfddlFast.LinearAlgebra.OpenBlas;

namespace RfddlFast.Tests.Hosting;

/// <summary>Programs that embed the library. <see cref="ProcessTests"/> runs each in a process of its own.</summary>
internal static unsafe class Hosts
{
    public static void UseAndMisuse(Backend backend)
    {
        var options = new RfddlOptions { Backend = backend };

        // The smallest shapes are where BLAS would be given an empty matrix or a stride of 0, and complain.
        foreach ((int count, int features) in new[] { (2, 1), (2, 2), (2, 50), (3, 1), (40, 1), (33, 33), (60, 9), (40, 70) })
        {
            Table table = Table.Blobs(1, count, features, 2);
            foreach (RfddlOptions variant in new[] { options, options with { AtomsPerClass = 1 }, RfddlOptions.AsPrinted with { Backend = backend } })
            {
                using var trainer = new RfddlTrainer(variant);
                trainer.Audit<int>(table.Samples, table.Labels);
                SaveAndLoad(trainer.Recover<int>(table.View(sparse: true), table.Labels, new double[table.Values.Length]))
                    .Reconstruct(table.Samples, new double[table.Values.Length]);
            }
        }

        Table good = Table.Blobs(2, 40, 50, 3);
        foreach (double value in new[] { double.NaN, double.PositiveInfinity, 1e305, 0, 7 })
            Assert.Throws<SampleException>(() => good.Map(_ => value).Train(options));
        Assert.Throws<SampleException>(() => good.Rows(0, 1).Train(options));
        Assert.Throws<SampleException>(() => good.Rows(0, 0).Train(options));
        Assert.Throws<ArithmeticException>(() => good.Map(value => value * 1e200).Train(options with { Scaling = Scaling.None }));
        Assert.Throws<ArgumentOutOfRangeException>(() => good.Train(options with { Alpha = double.NaN }));
        foreach (double extreme in new[] { 1e-300, 1e300 })
        {
            Exception failure = Record.Exception(() => good.Train(options with { Alpha = extreme, Beta = extreme, Gamma = extreme }));
            Assert.True(failure is null or ArithmeticException, failure?.ToString());
        }

        Assert.Throws<OperationCanceledException>(() => Rfddl.Train<int>(good.Samples, good.Labels, options, null, new(canceled: true)));
        Assert.Throws<SampleException>(() => good.Train(options).Predict(new float[3]));
        Assert.Throws<InvalidDataException>(() => Rfddl.Load<int>(new MemoryStream(new byte[100])));
        Assert.Null(OpenBlasLoader.Load(["no-such-library"]).Library);
    }

    public static void TrainAndLoadWithoutGrowing(Backend backend)
    {
        const int Rounds = 10, Cycles = 1000;
        var options = new RfddlOptions { Backend = backend, MaxIterations = 2, Threads = 1 };
        Table[] tables = [Table.Blobs(1, 6, 4, 2), Table.Blobs(2, 6, 8, 2)];
        var sizes = new (long Managed, long Native, long Resident)[Rounds + 1];
        for (int round = 0; round <= Rounds; round++)
        {
            for (int cycle = 0; cycle < (round == 0 ? 100 : Cycles); cycle++)
            {
                Table table = tables[cycle % 2];
                SaveAndLoad(table.Train(options)).Predict(table.Row(0));
            }

            sizes[round] = Measure();
        }

        // The smallest object or block takes 24 bytes. The collector counts in steps of 8 KB, and resident memory in larger ones.
        RequireSteady("managed", [.. sizes.Select(size => size.Managed)], 12 * Cycles);
        RequireSteady("native", [.. sizes.Select(size => size.Native)], 8 * Cycles);
        RequireSteady("resident", [.. sizes.Select(size => size.Resident)], 1000 * Cycles);
    }

    /// <summary>OpenMP would start a team of its own for each thread that calls it with a count above one.</summary>
    public static void TrainOnOpenMp(Backend backend)
    {
        Assert.True(OpenBlasLoader.Library.UsesOpenMp);
        int hostCount = OpenBlasLoader.Library.GetOwnThreads(), before = Directory.GetDirectories("/proc/self/task").Length;
        Table.Blobs(1, 600, 500, 10).Train(new() { Backend = backend, Threads = 2, MaxIterations = 2 });
        Assert.InRange(Directory.GetDirectories("/proc/self/task").Length - before, 0, 8);
        Assert.Equal((24, 24), (hostCount, OpenBlasLoader.Library.GetOwnThreads()));
    }

    public static void CallOpenBlasWrongly(Backend _)
    {
        (byte triangle, int order, int status, double value) = ((byte)'?', 1, 0, 1);
        OpenBlasLoader.Library.Dpotrf(&triangle, &order, &value, &order, &status, 1);
    }

    private static RfddlModel<int> SaveAndLoad(RfddlModel<int> model)
    {
        using var file = new MemoryStream();
        model.Save(file);
        file.Position = 0;
        return Rfddl.Load<int>(file);
    }

    // Each round is judged too, because the runtime frees its compiler's scratch at some point, which hides a leak in the total.
    private static void RequireSteady(string memory, long[] sizes, long allowedInRound)
    {
        long[] growth = [.. sizes.Zip(sizes[1..], (before, after) => after - before)];
        bool steady = growth.Order().ElementAt(growth.Length / 2) < allowedInRound && growth.Sum() < allowedInRound * growth.Length;
        Assert.True(steady, $"The {memory} memory grew by {string.Join(", ", growth)} bytes.");
    }

    private static (long Managed, long Native, long Resident) Measure()
    {
        long managed = GC.GetTotalMemory(forceFullCollection: true);
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return (managed, NativeHeap(), Environment.WorkingSet);
    }

    /// <summary>The bytes that malloc has handed out, where the C library is GNU's. Elsewhere, resident memory alone judges.</summary>
    private static long NativeHeap()
    {
        const int Mapped = 4, InUse = 7;
        if (!NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "mallinfo2", out nint mallinfo))
            return 0;
        HeapCounts counts = ((delegate* unmanaged<HeapCounts>)mallinfo)();
        return counts[Mapped] + counts[InUse];
    }

    [InlineArray(10)]
    private struct HeapCounts
    {
        private nint _first;
    }
}
