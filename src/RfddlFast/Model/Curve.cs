namespace RfddlFast.Model;

/// <summary>What bends a boundary. A sample's similarity to an anchor is 1 / (1 + rate × the distance of their bytes).</summary>
/// <param name="Metric">Never <see cref="Metric.Auto"/>.</param>
/// <param name="Rate">Above 0.</param>
/// <param name="Anchors">M × n bytes, anchor after anchor, each offset by 128.</param>
/// <param name="MeanSimilarities">Taken off the similarities first, which lets the read-out work in float32.</param>
internal sealed record Curve(Metric Metric, double Rate, byte[] Anchors, float[] MeanSimilarities)
{
    public int AnchorCount => MeanSimilarities.Length;

    /// <summary>Rounded such that its distance from 1, which prediction uses, is exact in float32 too.</summary>
    public static float StoredMean(double mean) => 1 - (float)(1 - (double)(float)mean);
}
