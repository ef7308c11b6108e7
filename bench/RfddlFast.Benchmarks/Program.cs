using RfddlFast;
using RfddlFast.Benchmarks;
using RfddlFast.Benchmarks.Reporting;
using RfddlFast.Benchmarks.Suites;
using Machine = RfddlFast.Cli.Bench.Machine;

var report = new Report();
(string Name, Action<Report> Run)[] suites =
[
    ("prediction", MicroBenchmarks.Prediction),
    ("from-c", MicroBenchmarks.FromC),
    ("shapes", Shapes.Run),
    ("batch", MicroBenchmarks.Batch),
    ("curved", MicroBenchmarks.Curved),
    ("boosting", MicroBenchmarks.Boosting),
    ("familiarity", MicroBenchmarks.Familiarity),
    ("sparse", MicroBenchmarks.Sparse),
    .. Each("patch-pass", PatchPass.Names, PatchPass.Run),
    .. Each("patches", PatchPrediction.PictureNames, PatchPrediction.Picture),
    .. Each("patches", PatchPrediction.SignalNames, PatchPrediction.Signal),
    ("frames", Frames.Run),
    ("records", Records.Run),
    ("text", TextPrediction.Run),
    ("dgemm", MicroBenchmarks.Product),
    .. Each("tail", Problems.Shapes, Tail.Run),
    .. Each("train-e", Training.DictionaryNames, Training.Dictionary),
    .. Each("train-direct", Training.DirectNames, Training.Direct),
    .. Each("train-best", Training.BestNames, Training.Best),
    ("train-best-fashion", Growth.Pictures),
    ("learned-fashion", Learned.Fashion),
    ("learned-tables", Learned.Tables),
    ("learned-rows", Growth.LearnedRows),
    .. Each("updates", Updates.Names, Updates.Run),
    ("refusals", Refusals.Run),
    ("growth-rows", Growth.Rows),
    ("growth-classes", Growth.Classes),
];

try
{
    OpenBlasKernels.Load();

    // ONNX Runtime would otherwise report its use to its makers.
    NativeEnvironment.Set("ORT_DISABLE_TELEMETRY", "1");
    if (args is [Growth.ChildFlag, string kind, string size, string scheme, string threads])
    {
        Growth.TrainOnce(kind, int.Parse(size, null), Enum.Parse<Scheme>(scheme), int.Parse(threads, null));
        return 0;
    }

    var chosen = suites.Where(suite => args.Length == 0 || args.Any(filter => Matches(suite.Name, filter))).ToList();
    if (chosen.Count == 0)
    {
        string names = string.Join(", ", suites.Select(suite => suite.Name));
        Console.Error.WriteLine($"bench: no suite's name contains that. They are: {names}.");
        return 2;
    }

    if (chosen.Any(suite => suite.Name == "from-c") && !File.Exists(FromC.LibraryFile))
        throw new FileNotFoundException($"{FromC.LibraryFile} is missing. Run ./build.sh publish --only library.");

    report.Note("processor", $"{Machine.Here().Processor}");
    report.Note("machine", $"{Rfddl.Simd}; .NET {Environment.Version}; {Rfddl.DescribeBackend(Backend.OpenBlas).Details}");
    foreach ((string name, Action<Report> run) in chosen)
    {
        Console.Error.WriteLine($"Running {name}...");
        run(report);
    }
}
catch (Exception failure) when (failure is FileNotFoundException or DllNotFoundException or InvalidOperationException)
{
    Console.Error.WriteLine($"bench: {failure.Message}");
    return 1;
}

string folder = Directory.CreateDirectory(Path.Combine(Problems.Root, "artifacts", "bench")).FullName;
File.WriteAllText(Path.Combine(folder, "summary.md"), report.ToString());
string[] rivals =
[
    "cblas_sgemv", "cblas_sgemm", "LIBSVM", "LightGBM", "HOG and SVM", "small CNN", "MiniRocket", "NumPy reference",
    "SVM grid search", "RFDDL-e",
];
Comparison[] charted = [.. report.Comparisons.Where(each => rivals.Contains(each.Peer))];
if (charted.Length > 0)
    File.WriteAllText(Path.Combine(folder, "performance.svg"), RatioChart.Draw(charted));
Console.WriteLine($"\n{report}\nWritten to {folder}.");
return 0;

static bool Matches(string name, string filter) => name.Contains(filter.Trim('*'), StringComparison.OrdinalIgnoreCase);

static IEnumerable<(string, Action<Report>)> Each(string prefix, string[] names, Action<string, Report> run) =>
    names.Select(name => ($"{prefix}-{name}", (Action<Report>)(into => run(name, into))));
