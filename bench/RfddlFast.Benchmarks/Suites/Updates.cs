using RfddlFast.Benchmarks.Reporting;
using RfddlFast.Data;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>Updating a model of pictures against training it again, on one thread.</summary>
internal static class Updates
{
    private const int Splits = 5, AddedClasses = 5, Enrolled = 10;

    private static readonly SampleShape Shape = SampleShape.Picture(32, 32);

    public static string[] Names => ["orl", "coil20"];

    public static void Run(string name, Report report)
    {
        Problem[] splits = [.. Enumerable.Range(0, Splits).Select(split => Problems.Protocol(name, split))];
        foreach ((string preset, RfddlOptions chosen) in new[] { ("accurate", RfddlOptions.Accurate), ("best", RfddlOptions.Best) })
        {
            RfddlOptions options = chosen with { Threads = 1 };
            Dataset all = splits[0].Training, last = Where(all, row => row >= all.Count - Enrolled);
            RfddlModel<string> before = Train(Where(all, row => row < all.Count - Enrolled), options with { Updatable = true });
            Action[] contenders = [() => before.Update(last.Samples, last.Labels, threads: 1), () => Train(all, options)];
            Clock.Medians(1, contenders[0]);
            double[] seconds = Clock.Medians(2, contenders);
            report.Compare(
                $"enrol {Enrolled} samples, {name}, {preset}", seconds[0], "training again", seconds[1],
                splits.Average(split => split.Accuracy(ClassByClass(split, options))),
                splits.Average(split => split.Accuracy(Train(split.Training, options))));
        }
    }

    /// <summary>The last classes come one at a time.</summary>
    private static RfddlModel<string> ClassByClass(Problem problem, RfddlOptions options)
    {
        Dataset all = problem.Training;
        string[] later = problem.Classes[^AddedClasses..];
        RfddlModel<string> model = Train(Where(all, row => !later.Contains(all.Labels[row])), options with { Updatable = true });
        foreach (Dataset added in later.Select(label => Where(all, row => all.Labels[row] == label)))
            model = model.Update(added.Samples, added.Labels, threads: 1);
        return model;
    }

    private static Dataset Where(Dataset all, Func<int, bool> keeps) => all.Subset([.. Enumerable.Range(0, all.Count).Where(keeps)]);

    private static RfddlModel<string> Train(Dataset data, RfddlOptions options) =>
        Rfddl.Train(data.Samples.WithShape(Shape), data.Labels.AsSpan(), options);
}
