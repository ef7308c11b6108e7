namespace RfddlFast;

/// <summary>Standard errors of accuracies.</summary>
internal static class Uncertainty
{
    /// <summary>Of independent answers. One more right and one more wrong are counted, so that 100 % is not certain.</summary>
    public static double OfShare(double share, int count)
    {
        double shrunk = (share * count + 1) / (count + 2);
        return Math.Sqrt(shrunk * (1 - shrunk) / (count + 2));
    }

    /// <summary>Of answers that come in clusters. It is never below that of independent ones.</summary>
    /// <param name="share">The share of right answers.</param>
    /// <param name="count">The answers.</param>
    /// <param name="squaredExcess">Over the clusters, the sum of (right answers − share × answers)².</param>
    /// <param name="clusters">Their number.</param>
    public static double OfClusteredShare(double share, int count, double squaredExcess, int clusters)
    {
        double clustered = Math.Sqrt(squaredExcess * clusters / Math.Max(1, clusters - 1)) / count;

        // Clusters that all agree show no spread, and yet the next one may differ.
        double unseen = 1.0 / (clusters + 2);
        return Math.Max(OfShare(share, count), Math.Max(clustered, unseen));
    }
}
