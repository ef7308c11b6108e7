using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using RfddlFast.Benchmarks.Reporting;
using RfddlFast.Benchmarks.Suites;

namespace RfddlFast.Benchmarks;

/// <summary>Runs the BenchmarkDotNet suites, in this process so that a trained model serves every peer, and pairs up their medians.</summary>
internal static class MicroBenchmarks
{
    public static void Prediction(Report report) => Run<Prediction>((shape, time) =>
    {
        report.Compare($"label {shape}", time("Label"), "cblas_sgemv", time("Sgemv"));
        report.Compare($"label {shape}", time("Label"), "ML.NET", time("MlNet"));
        report.Compare($"label {shape}", time("Label"), "ONNX Runtime", time("OnnxRuntime"));
        report.Compare($"probabilities {shape}", time("Probabilities"), "reading the weights", time("ReadWeights"));
    });

    public static void Batch(Report report) => Run<Batch>((shape, time) =>
    {
        report.Compare($"batch {shape}", time("OneThread"), "cblas_sgemm", time("Sgemm"));
        report.Compare($"batch {shape}, 2 threads", time("TwoThreads"), "1 thread", time("OneThread"));
    });

    public static void Sparse(Report report) =>
        Run<SparseDocument>((entries, time) => report.Compare($"TDT2 document, {entries} non-zeros", time("Sparse"), "stored dense", time("Dense")));

    public static void Product(Report report) =>
        Run<Product>((order, time) => report.Compare($"managed dgemm {order}", time("Managed"), "OpenBLAS", time("OpenBlas")));

    /// <param name="pair">Gets a parameter's value, and the best median in seconds of the methods whose names start a given way.</param>
    private static void Run<TSuite>(Action<object, Func<string, double>> pair)
    {
        Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithIterationTime(TimeInterval.FromMilliseconds(100)).WithWarmupCount(5).WithIterationCount(15);
        IConfig config = DefaultConfig.Instance.AddJob(job).AddDiagnoser(MemoryDiagnoser.Default).WithArtifactsPath(Path.Combine(Problems.Root, "artifacts", "bench"));
        Summary summary = BenchmarkRunner.Run<TSuite>(config);
        if (summary.Reports.IsEmpty || summary.Reports.Any(each => each.ResultStatistics is null))
            throw new InvalidOperationException($"The {typeof(TSuite).Name} suite failed; its log above says why.");
        foreach (IGrouping<object, BenchmarkReport> group in summary.Reports.GroupBy(each => each.BenchmarkCase.Parameters[0].Value))
        {
            pair(group.Key, prefix => group.Where(each => each.BenchmarkCase.Descriptor.WorkloadMethod.Name.StartsWith(prefix, StringComparison.Ordinal))
                .Min(each => each.ResultStatistics!.Median) * 1e-9);
        }
    }
}
