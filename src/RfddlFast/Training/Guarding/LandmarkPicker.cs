using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Rounds some of a linear model's training samples, equally many from each class, to be its landmarks.</summary>
internal static class LandmarkPicker
{
    public const int Usual = 32;

    // Bytes for one standard deviation of the widest feature. Only a value beyond twelve of those is clipped.
    private const double Levels = 10;

    private const int MeasuredRows = 1000;

    /// <summary>The rows that they will be, rising. With more classes than landmarks, evenly spaced classes give one.</summary>
    public static int[] Rows(ClassIndex classes, int most)
    {
        var selection = new RowSelection();
        selection.PickWithin(classes, most);
        int[] rows = selection.Rows.ToArray();
        return rows.Length <= most ? rows : [.. Enumerable.Range(0, most).Select(k => rows[(int)((long)k * rows.Length / most)])];
    }

    public static Landmarks Make(Chain chain, Samples samples, int[] rows, SimdPath path)
    {
        FeatureScaling scaling = chain.Scaling.Kind == Scaling.UnitNorm
            ? UnitNormScaling(new(chain, path), samples, chain.FeatureCount)
            : StandardScaling(chain.Scaling);
        return new(scaling, BytePoints.Round(chain, scaling, samples, rows, path));
    }

    /// <summary>The chain's scaling gives the features that vary one variance between them.</summary>
    private static FeatureScaling StandardScaling(FeatureScaling scaling)
    {
        double factor = Levels * Math.Sqrt(scaling.Scale.Count(scale => scale != 0));
        return scaling with { Scale = Array.ConvertAll(scaling.Scale, scale => Math.Min(factor * scale, double.MaxValue)) };
    }

    private static FeatureScaling UnitNormScaling(ViewedFeatures features, Samples samples, int width)
    {
        int count = Math.Min(MeasuredRows, samples.Count);
        double[] sums = new double[width], squares = new double[width];
        for (int k = 0; k < count; k++)
            Kernels.Best.AddMoments(sums, squares, features.Read(samples, (int)((long)k * samples.Count / count)));

        double[] mean = Array.ConvertAll(sums, sum => sum / count);
        double widest = squares.Zip(mean, (square, middle) => square / count - middle * middle).Max();
        return new(Scaling.UnitNorm, mean, [.. Enumerable.Repeat(Levels / Math.Sqrt(Math.Max(widest, 1e-12)), width)]);
    }
}
