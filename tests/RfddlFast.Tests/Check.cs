using RfddlFast.LinearAlgebra.OpenBlas;

namespace RfddlFast.Tests;

internal static class Check
{
    public static Backend OpenBlasIfPresent => OpenBlasLoader.IsAbsent ? Backend.Managed : Backend.OpenBlas;

    /// <summary>The relative error in the Frobenius norm is within the tolerance. NaN never is.</summary>
    public static void Close(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance, string what = "values")
    {
        double[] wanted = [.. expected], found = [.. actual];
        Assert.Equal(wanted.Length, found.Length);
        double error = Math.Sqrt(wanted.Zip(found, (a, b) => (a - b) * (a - b)).Sum()), size = Math.Sqrt(wanted.Sum(a => a * a));
        Assert.True(error <= tolerance * size, $"{what}: relative error {error / size:E2} is above {tolerance:E0}");
    }

    /// <summary>Skips a test that needs an absent OpenBLAS, except in CI, where that is a failure.</summary>
    public static void Available(Backend backend) => Assert.SkipWhen(
        backend == Backend.OpenBlas && OpenBlasLoader.IsAbsent && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")),
        "OpenBLAS is not installed.");

    public static double[] Scores<TLabel>(this RfddlModel<TLabel> model, Samples samples)
        where TLabel : notnull
    {
        float[] scores = new float[samples.Count * model.Labels.Length];
        model.Classifier.Distribution(samples, scores, asScores: true);
        return Array.ConvertAll(scores, score => (double)score);
    }
}
