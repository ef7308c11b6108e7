using RfddlFast.Benchmarks.Peers;
using RfddlFast.Benchmarks.Reporting;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>Whole trainings by reused trainers, on each back end, on two threads, and beside their peers.</summary>
internal static class Training
{
    private const double SecondsForAll = 4;

    public static string[] DictionaryNames => ["coil20", "pie20", "tdt2", "digits"];

    public static string[] DirectNames => ["coil20", "digits", "pie20"];

    public static string[] BestNames => ["scenes15", "cifar10", "OSULeaf", "Epilepsy"];

    public static void Dictionary(string name, Report report)
    {
        Problem problem = Problems.Get(name);
        double seconds = OnEachBackend($"RFDDL-e, {name}", problem, problem.Options, report);
        if (name == "digits")
            return;
        double ours = problem.Accuracy(problem.Model);
        report.Compare($"train RFDDL-e, {name}", seconds, "NumPy reference", PythonPeer.DictionaryReference(name), ours, null);
    }

    public static void Direct(string name, Report report)
    {
        Problem problem = Problems.Get(name);
        string what = $"train direct, {name}";
        double seconds = OnEachBackend($"direct, {name}", problem, RfddlOptions.Accurate, report);
        double ours = problem.Accuracy(problem.Train(RfddlOptions.Accurate));
        if (name == "pie20")
        {
            double[] both = Medians(problem, RfddlOptions.Accurate with { Threads = 1 }, problem.Options with { Threads = 1 });
            report.Compare(what, both[0], "RFDDL-e", both[1], ours, problem.Accuracy(problem.Model));
            return;
        }

        foreach ((string peer, string method) in new[] { ("NumPy reference", "direct"), ("SVM grid search", "svm") })
        {
            (double peerSeconds, double accuracy) = PythonPeer.Train(method, problem);
            report.Compare(what, seconds, peer, peerSeconds, ours, accuracy);
        }
    }

    public static void Best(string name, Report report)
    {
        Problem problem = Problems.Get(name);
        string what = $"train best, {name}";
        double ours = problem.Accuracy(problem.Best);
        double[] seconds = Medians(problem, RfddlOptions.Best with { Threads = 1 }, RfddlOptions.Best with { Threads = 2 });
        (double peerSeconds, double accuracy) = PythonPeer.BestReference(name);
        report.Compare(what, seconds[0], "NumPy reference", peerSeconds, ours, accuracy);
        report.Compare($"{what}, 2 threads", seconds[1], "1 thread", seconds[0]);
    }

    /// <summary>Returns the time on one thread of the back end that auto takes.</summary>
    private static double OnEachBackend(string what, Problem problem, RfddlOptions options, Report report)
    {
        Backend taken = Rfddl.DescribeBackend().Backend, other = taken == Backend.Managed ? Backend.OpenBlas : Backend.Managed;
        double[] seconds = Medians(
            problem, options with { Threads = 1 }, options with { Backend = other, Threads = 1 }, options with { Threads = 2 });
        report.Compare($"train {what}, auto ({taken})", seconds[0], $"{other}", seconds[1]);
        report.Compare($"train {what}, 2 threads", seconds[2], "1 thread", seconds[0]);
        return seconds[0];
    }

    private static double[] Medians(Problem problem, params RfddlOptions[] contenders)
    {
        RfddlTrainer[] trainers = Array.ConvertAll(contenders, options => new RfddlTrainer(options));
        Action Train(RfddlTrainer trainer) => () => trainer.Train(problem.TrainingSamples, problem.Training.Labels.AsSpan());
        double[] seconds = Clock.Medians(SecondsForAll, [.. trainers.Select(Train)]);
        Array.ForEach(trainers, trainer => trainer.Dispose());
        return seconds;
    }
}
