using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>Puts a distance on the scale of each class, by the median and the 90th percentile of its held-out samples.</summary>
internal static class ClassScales
{
    // A class's own figures count for as much as the pooled ones once it has so many samples.
    private const double PooledSamples = 10;

    /// <param name="distances">Of the held-out samples.</param>
    /// <param name="classOf">The class of each.</param>
    /// <param name="classes">Their number.</param>
    public static DistanceScale[] Fit(double[] distances, int[] classOf, int classes)
    {
        double[] roots = Array.ConvertAll(distances, Math.Sqrt);
        (double middle, double high) = Quantiles(roots);
        if (high <= 0)
            middle = high = roots.Max();

        ILookup<int, double> byClass = classOf.Zip(roots).ToLookup(pair => pair.First, pair => pair.Second);
        return [.. Enumerable.Range(0, classes).Select(j => Blend([.. byClass[j]], middle, high))];
    }

    private static DistanceScale Blend(double[] own, double middle, double high)
    {
        if (own.Length > 0)
        {
            (double ownMiddle, double ownHigh) = Quantiles(own);
            double trust = own.Length / (own.Length + PooledSamples);
            middle += trust * (ownMiddle - middle);
            high += trust * (ownHigh - high);
        }

        double spread = Math.Max(high - middle, 1e-3 * high + 1e-6);
        return new((float)(1 / spread), (float)(DistanceScale.Median - middle / spread));
    }

    private static (double Middle, double High) Quantiles(double[] values)
    {
        double[] sorted = [.. values.Order()];
        return (At(0.5), At(0.9));

        double At(double share)
        {
            double position = share * (sorted.Length - 1);
            int below = (int)position, above = Math.Min(below + 1, sorted.Length - 1);
            return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
        }
    }
}
