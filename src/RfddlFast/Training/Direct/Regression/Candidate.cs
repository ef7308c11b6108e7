namespace RfddlFast.Training;

/// <summary>A similarity: 1 / (1 + steepness × distance / the anchors' mean distance).</summary>
internal readonly record struct Kernel(Metric Metric, double Steepness)
{
    /// <summary>In order of preference.</summary>
    public static readonly Kernel[] All =
        [new(Metric.Manhattan, 1), new(Metric.Manhattan, 0.1), new(Metric.Euclidean, 1), new(Metric.Euclidean, 0.2)];
}

/// <summary>One way to turn a sample into a regression's features. Without a kernel, the boundary is linear.</summary>
internal readonly record struct Candidate(Scaler Scaler, Kernel? Kernel = null);
