using System.Diagnostics;
using System.Globalization;
using RfddlFast.Benchmarks.Reporting;
using RfddlFast.Cli.Bench;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>Time and memory as rows and classes grow. Each size trains once in a process of its own, data included.</summary>
internal static class Growth
{
    public const string ChildFlag = "--train-once";

    private const int Features = 128, PerClass = 3;

    private static readonly SampleShape FashionShape = SampleShape.Picture(28, 28);

    public static void Rows(Report report)
    {
        Outcome Fashion(int rows, Scheme scheme, int threads) =>
            InChild(report, $"Fashion-MNIST, {rows} rows", "rows", rows, scheme, threads);

        Outcome quarter = Fashion(15_000, Scheme.Direct, 1);
        Fashion(30_000, Scheme.Direct, 1);
        Outcome all = Fashion(60_000, Scheme.Direct, 1), shared = Fashion(60_000, Scheme.Direct, 2);
        Outcome dictionary = Fashion(60_000, Scheme.Embedding, 1);
        report.Compare("train direct, Fashion-MNIST", all.Seconds, "RFDDL-e", dictionary.Seconds, all.Accuracy, dictionary.Accuracy);
        report.Compare("train direct, Fashion-MNIST, 2 threads", shared.Seconds, "1 thread", all.Seconds);
        report.Compare("train direct, 15,000 rows", quarter.Seconds, "60,000 rows", all.Seconds);
    }

    public static void Pictures(Report report) =>
        InChild(report, "Fashion-MNIST, 60,000 pictures, best", "pictures", 60_000, Scheme.Direct, 1);

    public static void LearnedRows(Report report)
    {
        Outcome With(int rows) => InChild(report, $"{rows} made-up rows, best", "table", rows, Scheme.Direct, 1);

        Outcome quarter = With(250_000), half = With(500_000), all = With(1_000_000);
        report.Compare(
            "train best, 250,000 rows", quarter.Seconds, "1,000,000 rows", all.Seconds, quarter.Accuracy, all.Accuracy);
        report.Compare("train best, 500,000 rows", half.Seconds, "1,000,000 rows", all.Seconds, half.Accuracy, all.Accuracy);
    }

    public static void Classes(Report report)
    {
        Outcome With(int classes, Scheme scheme) => InChild(report, $"{classes} classes", "classes", classes, scheme, 1);

        Outcome direct = With(1000, Scheme.Direct), dictionary = With(1000, Scheme.Embedding);
        report.Compare("train direct, 1,000 classes", direct.Seconds, "RFDDL-e", dictionary.Seconds, direct.Accuracy, dictionary.Accuracy);
        Outcome many = With(5000, Scheme.Direct), most = With(20_000, Scheme.Direct);
        report.Compare("train direct, 5,000 classes", many.Seconds, "20,000 classes", most.Seconds);
    }

    /// <summary>Prints the seconds, the accuracy and the process's peak in bytes.</summary>
    public static void TrainOnce(string kind, int size, Scheme scheme, int threads)
    {
        var options = new RfddlOptions { Scheme = scheme, Threads = threads, TryEverything = kind is "pictures" or "table" };
        var small = new Synthetic(3, 16, 90);
        Rfddl.Train<int>(small.Training, small.Labels, options);
        (double seconds, double accuracy) = kind switch
        {
            "classes" => OnClasses(size, options),
            "table" => OnTable(size, options),
            _ => OnFashion(size, options),
        };
        using var self = Process.GetCurrentProcess();
        Console.Write(FormattableString.Invariant($"{seconds} {accuracy} {self.PeakWorkingSet64}"));
    }

    private static (double Seconds, double Accuracy) OnFashion(int rows, RfddlOptions options)
    {
        Problem plain = Problems.Get($"fashion{rows}");
        Problem problem = options.TryEverything ? new(plain.Training, plain.Test, options) { Shape = FashionShape } : plain;
        RfddlModel<string> model = null!;
        return (Clock.Seconds(() => model = problem.Train(options)), problem.Accuracy(model));
    }

    private static (double Seconds, double Accuracy) OnClasses(int classes, RfddlOptions options)
    {
        var problem = new Synthetic(classes, Features, PerClass * classes);
        RfddlModel<int> model = null!;
        double seconds = Clock.Seconds(() => model = Rfddl.Train<int>(problem.Training, problem.Labels, options));
        return (seconds, problem.NewSamples.Index().Average(each => model.Predict(each.Item) == each.Index % classes ? 100.0 : 0));
    }

    private static (double Seconds, double Accuracy) OnTable(int rows, RfddlOptions options)
    {
        var table = new MadeUpTable(rows, seed: 1);
        RfddlModel<int> model = null!;
        double seconds = Clock.Seconds(() => model = Rfddl.Train<int>(table.Samples, table.Labels, options));
        return (seconds, new MadeUpTable(10_000, seed: 2).Accuracy(model));
    }

    private static Outcome InChild(Report report, string what, string kind, int size, Scheme scheme, int threads)
    {
        string[] arguments = [typeof(Growth).Assembly.Location, ChildFlag, kind, $"{size}", $"{scheme}", $"{threads}"];
        using Process child = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        string[] words = child.StandardOutput.ReadToEnd().Split(' ');
        if (words.Length != 3)
            throw new InvalidOperationException($"Training on {what} failed.");
        double[] figures = Array.ConvertAll(words, word => double.Parse(word, CultureInfo.InvariantCulture));
        report.Note(
            $"{what}, {scheme}, {threads} thread(s)", $"{figures[0]:F2} s, {figures[1]:F2} %, peak {figures[2] / 1e6:F0} MB");
        return new(figures[0], figures[1]);
    }

    private readonly record struct Outcome(double Seconds, double Accuracy);
}
