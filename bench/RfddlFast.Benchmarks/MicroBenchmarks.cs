using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using RfddlFast.Benchmarks.Peers;
using RfddlFast.Benchmarks.Reporting;
using RfddlFast.Benchmarks.Suites;

namespace RfddlFast.Benchmarks;

/// <summary>Runs the BenchmarkDotNet suites in this process, so that a trained model serves every peer, and pairs medians.</summary>
internal static class MicroBenchmarks
{
    public static void Prediction(Report report) => Run<Prediction>((shape, time) =>
    {
        Problem problem = Problems.OfShape(shape);
        double ours = problem.Accuracy(problem.Model);
        report.Compare($"label {shape}", time("Label"), "cblas_sgemv", time("Sgemv"), ours, ours);
        report.Compare($"label {shape}", time("Label"), "ML.NET linear", time("MlNet"), ours, MlNetPeer.Linear(problem).Accuracy);
        report.Compare($"label {shape}", time("Label"), "ONNX Runtime", time("OnnxRuntime"), ours, ours);
        report.Compare($"label {shape}", time("Label"), "all probabilities", time("Probabilities"));
        report.Compare($"probabilities {shape}", time("Probabilities"), "reading the weights", time("ReadWeights"));
    });

    public static void FromC(Report report) => Run<FromC>((shape, time) =>
        report.Compare($"label {shape} from C", time("Label"), "cblas_sgemv", time("Sgemv")));

    public static void Batch(Report report) => Run<Batch>((shape, time) =>
    {
        report.Compare($"batch {shape}", time("OneThread"), "cblas_sgemm", time("Sgemm"));
        report.Compare($"batch {shape}, 2 threads", time("TwoThreads"), "1 thread", time("OneThread"));
    });

    public static void Curved(Report report) => Run<Curved>((name, time) =>
    {
        Problem problem = Problems.Get(name);
        string what = $"curved label, {name}";
        double ours = problem.Accuracy(problem.Curved);
        report.Note(what, $"{problem.Curved.Direct!.AnchorCount} anchors, {problem.Curved.Direct.Metric}");
        report.Compare(what, time("Label"), "reading the model", time("ReadModel"));
        report.Compare(what, time("Label"), "LIBSVM", time("Libsvm"), ours, LibsvmPeer.For(problem).Accuracy);
        report.Compare($"curved batch, {name}", time("InBatch"), "a lone label", time("Label"));
    });

    public static void Boosting(Report report) => Run<Boosting>((name, time) =>
    {
        Problem problem = Problems.Get(name);
        double ours = problem.Accuracy(problem.Curved), theirs = MlNetPeer.LightGbm(problem).Accuracy;
        report.Compare($"curved label, {name}", time("Label"), "LightGBM", time("LightGbm"), ours, theirs);
    });

    public static void Familiarity(Report report) => Run<Familiarity>((name, time) =>
        report.Compare($"with familiarity, {name}", time("WithFamiliarity"), "probabilities alone", time("Probabilities")));

    public static void Sparse(Report report) => Run<SparseDocument>((entries, time) =>
        report.Compare($"TDT2 document, {entries} non-zeros", time("Sparse"), "stored dense", time("Dense")));

    public static void Product(Report report) => Run<Product>((order, time) =>
        report.Compare($"managed dgemm {order}", time("Managed"), "OpenBLAS", time("OpenBlas")));

    /// <param name="pair">Gets a parameter's value, and the best median in seconds of the methods with a given prefix.</param>
    private static void Run<TSuite>(Action<string, Func<string, double>> pair)
    {
        Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithEvaluateOverhead(false).WithUnrollFactor(4)
            .WithIterationTime(TimeInterval.FromMilliseconds(25)).WithWarmupCount(10).WithIterationCount(15).WithGcForce(false);
        IConfig config = DefaultConfig.Instance.AddJob(job).WithArtifactsPath(Path.Combine(Problems.Root, "artifacts", "bench"));
        Summary summary = BenchmarkRunner.Run<TSuite>(config);
        if (summary.Reports.IsEmpty || summary.Reports.Any(each => each.ResultStatistics is null))
            throw new InvalidOperationException($"The {typeof(TSuite).Name} suite failed; its log above says why.");
        foreach (IGrouping<object, BenchmarkReport> group in summary.Reports.GroupBy(each => each.BenchmarkCase.Parameters[0].Value))
            pair($"{group.Key}", prefix => BestSeconds(group, prefix));
    }

    private static double BestSeconds(IEnumerable<BenchmarkReport> reports, string prefix) => 1e-9 * reports
        .Where(each => each.BenchmarkCase.Descriptor.WorkloadMethod.Name.StartsWith(prefix, StringComparison.Ordinal))
        .Min(each => each.ResultStatistics!.Median);
}
