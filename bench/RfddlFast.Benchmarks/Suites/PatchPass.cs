using RfddlFast.Benchmarks.Reporting;
using RfddlFast.Diagnostics;
using RfddlFast.Simd;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>
/// A picture to its pooled codes, beside the time that its filters' multiply-adds alone would take at the measured peak.
/// Contrasts, thresholds and pooling count as no work.
/// </summary>
internal static unsafe class PatchPass
{
    private const int PeakRounds = 100_000;

    public static string[] Names => ["scenes15", "scenes15_64", "cifar10"];

    public static void Run(string name, Report report)
    {
        Problem problem = Problems.Get(name);
        SampleShape shape = problem.Shape!.Value;
        SampleCoder coder = problem.Best.Content.Chain.View.CoderFor(SimdPaths.Best)!;
        var limits = MachineLimits.For(SimdPaths.Best);
        float[][] pictures = new SampleRing(problem).Samples;
        AlignedFloats scratch = new(coder.ScratchFloats), features = new(coder.FeatureCount);
        void Code(float[] picture)
        {
            fixed (float* pixels = picture)
                coder.Code(pixels, scratch.First, features.First);
        }

        double[] seconds = Clock.Medians(3, () => Array.ForEach(pictures, Code), () => limits.MultiplyAdd(PeakRounds));

        // The peak is measured in doubles, and a register holds twice as many floats.
        double peak = 2 * limits.OperationsPerRound * PeakRounds / seconds[1];
        double patches = (shape.Width - PatchSizes.Side + 1) * (shape.Height - PatchSizes.Side + 1);
        double operations = 2 * patches * PatchSizes.Side * PatchSizes.Side * shape.Channels * PatchSizes.PictureAtoms;
        double forOne = seconds[0] / pictures.Length;
        string what = $"patch pass, {shape}";
        report.Compare(what, forOne, "its filters at the peak", operations / peak);
        report.Note(what, $"{operations / forOne / peak:P0} of {peak / 1e9:F0} GFLOP/s");
    }
}
