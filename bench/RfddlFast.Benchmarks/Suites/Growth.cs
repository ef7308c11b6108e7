using System.Diagnostics;
using System.Globalization;
using RfddlFast.Benchmarks.Reporting;
using RfddlFast.Data;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>Time and memory against the rows of Fashion-MNIST. Each size trains once in a process of its own, whose peak includes reading all 60,000.</summary>
internal static class Growth
{
    public const string ChildFlag = "--train-once";

    public static void Run(Report report)
    {
        foreach (int rows in new[] { 6_000, 15_000, 30_000, 60_000 })
        {
            string[] arguments = [typeof(Growth).Assembly.Location, ChildFlag, $"{rows}"];
            using Process child = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
            report.Note($"Fashion-MNIST, {rows:N0} rows", $"{child.StandardOutput.ReadToEnd()}");
        }
    }

    public static void TrainOnce(string rows)
    {
        Dataset data = Problems.Fashion("train", int.Parse(rows, CultureInfo.InvariantCulture));
        using var trainer = new RfddlTrainer(new() { Threads = 1 });
        long start = Stopwatch.GetTimestamp();
        int iterations = trainer.Train(data.Samples, data.Labels.AsSpan()).Objective.Length;
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        using var self = Process.GetCurrentProcess();
        Console.Write(string.Create(CultureInfo.InvariantCulture,
            $"{seconds:F2} s for {iterations} iterations; workspace {trainer.Pipeline.Workspace.Bytes / 1e6:F0} MB, process peak {self.PeakWorkingSet64 / 1e6:F0} MB"));
    }
}
