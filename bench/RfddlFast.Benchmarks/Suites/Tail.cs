using System.Diagnostics;
using System.Runtime.CompilerServices;
using RfddlFast.Benchmarks.Reporting;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>A million labels, each timed alone. The figures include one reading of the clock, which is reported beside them.</summary>
internal static class Tail
{
    private const int Calls = 1_000_000, Ring = 256;

    public static void Run(string shape, Report report)
    {
        Problem problem = Problems.OfShape(shape);
        float[][] samples = [.. problem.TestRows(Ring).Chunk(problem.Model.FeatureCount)];
        long[] ticks = new long[Calls];
        Time(null, samples, ticks);
        double clock = Percentile(ticks, 50);
        Time(problem.Model, samples, ticks);
        long bytes = Time(problem.Model, samples, ticks);
        report.Note($"tail {shape}",
            $"p50 {Percentile(ticks, 50):F0} ns, p99 {Percentile(ticks, 99):F0} ns, p99.9 {Percentile(ticks, 99.9):F0} ns; clock {clock:F0} ns; {bytes} bytes");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Time(RfddlModel<string>? model, float[][] samples, long[] ticks)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < ticks.Length; i++)
        {
            long start = Stopwatch.GetTimestamp();
            model?.Predict(samples[i & (Ring - 1)]);
            ticks[i] = Stopwatch.GetTimestamp() - start;
        }

        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static double Percentile(long[] ticks, double percent)
    {
        Array.Sort(ticks);
        return ticks[(int)(ticks.Length * percent / 100)] * 1e9 / Stopwatch.Frequency;
    }
}
