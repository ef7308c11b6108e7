using System.Diagnostics;
using RfddlFast.Benchmarks.Peers;
using RfddlFast.Benchmarks.Reporting;
using RfddlFast.Cli.Bench.Rigs;
using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>
/// Whole trainings. The peer is another process and a run can take seconds, so this suite keeps its own clock:
/// the contenders take turns, and each one's median counts.
/// </summary>
internal static class Training
{
    private const double SecondsForEach = 12;
    private const int MostRounds = 51, Products = 5;

    public static string[] Names => ["coil20", "pie20", "fashion60000", "tdt2", "digits"];

    public static void Run(string name, Report report)
    {
        Problem problem = Problems.Get(name);
        RfddlTrainer[] trainers = [.. from backend in new[] { Backend.OpenBlas, Backend.Managed }
                                      from threads in Enumerable.Range(1, 2)
                                      select new RfddlTrainer(problem.Options with { Backend = backend, Threads = threads })];
        using var rig = new ProductRig(Backend.OpenBlas, SimdPaths.Best, 1500);
        RfddlModel<string>? model = null;
        Action Train(RfddlTrainer trainer) => () => model = trainer.Train(problem.Training.Samples, problem.Training.Labels.AsSpan());
        double[] seconds = Medians([.. trainers.Select(Train), () => Enumerable.Range(0, Products).ToList().ForEach(_ => rig.Multiply())]);
        double rate = trainers[0].Pipeline.Problem.Algebra.Operations / seconds[0], dgemmRate = Products * rig.Operations / seconds[^1];
        Array.ForEach(trainers, trainer => trainer.Dispose());

        report.Note($"train {name}", $"{problem.Accuracy(model!):F2} % on the test rows, after {model!.Objective.Length} iterations");
        if (name != "digits")
            report.Compare($"train {name}", seconds[0], "NumPy reference", ReferencePeer.SecondsToTrain(name));
        report.Compare($"train {name}, managed", seconds[2], "on OpenBLAS", seconds[0]);
        report.Compare($"train {name}, 2 threads", seconds[1], "1 thread", seconds[0]);
        report.Compare($"train {name}, managed, 2 threads", seconds[3], "1 thread", seconds[2]);
        report.Note($"train {name}", $"{rate / 1e9:F1} GFLOP/s, {100 * rate / dgemmRate:F0} % of dgemm's {dgemmRate / 1e9:F1}");
    }

    private static double[] Medians(Action[] contenders)
    {
        List<double>[] times = [.. contenders.Select(_ => new List<double>())];
        Array.ForEach(contenders, warmUp => warmUp());
        while (times[0].Count < MostRounds && times[0].Sum() < SecondsForEach)
        {
            foreach ((Action contender, List<double> taken) in contenders.Zip(times))
            {
                long start = Stopwatch.GetTimestamp();
                contender();
                taken.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
            }
        }

        return Array.ConvertAll(times, taken => taken.Order().ElementAt(taken.Count / 2));
    }
}
