using RfddlFast;
using RfddlFast.Benchmarks;
using RfddlFast.Benchmarks.Reporting;
using RfddlFast.Benchmarks.Suites;

var report = new Report();
(string Name, Action<Report> Run)[] suites =
[
    ("prediction", MicroBenchmarks.Prediction),
    ("batch", MicroBenchmarks.Batch),
    ("sparse", MicroBenchmarks.Sparse),
    ("dgemm", MicroBenchmarks.Product),
    .. Problems.Shapes.Select(shape => ($"tail-{shape}", (Action<Report>)(into => Tail.Run(shape, into)))),
    .. Training.Names.Select(name => ($"train-{name}", (Action<Report>)(into => Training.Run(name, into)))),
    ("growth", Growth.Run),
];

try
{
    OpenBlasKernels.Load();
    if (args is [Growth.ChildFlag, string rows])
    {
        Growth.TrainOnce(rows);
        return 0;
    }

    var chosen = suites.Where(suite => args.Length == 0 || args.Any(filter => suite.Name.Contains(filter.Trim('*'), StringComparison.OrdinalIgnoreCase))).ToList();
    if (chosen.Count == 0)
    {
        Console.Error.WriteLine($"bench: no suite's name contains that. They are: {string.Join(", ", suites.Select(suite => suite.Name))}.");
        return 2;
    }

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
Comparison[] charted = [.. report.Comparisons.Where(each => each.Peer is "cblas_sgemv" or "ML.NET" or "ONNX Runtime" or "cblas_sgemm" or "NumPy reference")];
if (charted.Length > 0)
    File.WriteAllText(Path.Combine(folder, "performance.svg"), RatioChart.Draw(charted));
Console.WriteLine($"\n{report}\nWritten to {folder}.");
return 0;
