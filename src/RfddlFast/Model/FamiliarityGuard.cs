namespace RfddlFast.Model;

/// <summary>
/// The best preset's familiarity. Beside the scores' distance from their class, it takes the sample's distance from the nearest
/// anchor or landmark, which sees what the scores cannot. Each goes on the scale of the class that the sample is given, and the
/// strangeness is the larger, or 0.
/// </summary>
/// <param name="Scales">For each class, that of the scores' distance and then that of the nearest point's.</param>
/// <param name="Landmarks">Null for a curved model, whose anchors serve, and where there was no room.</param>
/// <param name="FlatReach">A sample is flat if every value is nearer than this to its channel's first. With 0, none is.</param>
internal sealed record FamiliarityGuard(DistanceScale[] Scales, Landmarks? Landmarks, double FlatReach);

/// <summary>Turns a distance d into the strangeness slope × √d + intercept. All zeros ignore it.</summary>
internal readonly record struct DistanceScale(float Slope, float Intercept)
{
    /// <summary>About the strangeness of a class's median sample. Its 90th percentile lies 1 higher.</summary>
    public const float Median = 4;

    [MethodImpl(Simd.Tuning.Inline)]
    public float Apply(float distance) => Slope == 0 ? 0 : Slope * MathF.Sqrt(distance) + Intercept;
}

/// <summary>Some training samples of a linear model, compared by squared Euclidean distance as anchors are.</summary>
/// <param name="Scaling">Of the viewed features, to bytes.</param>
/// <param name="Points">Landmark after landmark, each byte offset by 128.</param>
internal sealed record Landmarks(FeatureScaling Scaling, byte[] Points)
{
    public int Count => Points.Length / Scaling.Mean.Length;
}
