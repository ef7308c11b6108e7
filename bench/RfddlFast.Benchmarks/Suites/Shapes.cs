using System.Runtime.CompilerServices;
using RfddlFast.Benchmarks.Reporting;
using RfddlFast.Cli.Bench;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>A linear label against all the probabilities, over a grid of shapes with overlapping synthetic classes.</summary>
internal static class Shapes
{
    private static readonly int[] Classes = [2, 6, 10, 16, 24, 68, 200];
    private static readonly int[] Features = [16, 64, 256, 512, 784, 1024, 4096];

    public static void Run(Report report)
    {
        foreach (int classes in Classes)
        {
            IEnumerable<string> ratios = Features.Select(features => $"{features}: {Report.Figure(Ratio(classes, features))}");
            report.Note($"probabilities' time over a label's, {classes} classes", $"{string.Join(", ", ratios)}");
        }
    }

    private static double Ratio(int classes, int features)
    {
        var problem = new Synthetic(classes, features, 4 * classes);
        RfddlOptions options = RfddlOptions.Accurate with { Boundary = Boundary.Linear, Scaling = Scaling.UnitNorm, Roots = Roots.Off };
        RfddlModel<int> model = Rfddl.Train<int>(problem.Training, problem.Labels, options with { Threads = 1 });
        float[] result = new float[classes];
        double[] seconds = Clock.Medians(
            0.1, () => Labels(model, problem.NewSamples), () => Probabilities(model, problem.NewSamples, result));
        return seconds[1] / seconds[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Labels(RfddlModel<int> model, float[][] samples)
    {
        foreach (float[] sample in samples)
            model.Predict(sample);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Probabilities(RfddlModel<int> model, float[][] samples, float[] result)
    {
        foreach (float[] sample in samples)
            model.PredictProbabilities(sample, result);
    }
}
