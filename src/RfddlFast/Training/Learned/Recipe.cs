namespace RfddlFast.Training;

/// <summary>How one network is trained.</summary>
/// <param name="Anchors">Their number.</param>
/// <param name="Length">Its steps, as a multiple of twenty passes over the rows.</param>
/// <param name="WeightRate">Adam's rate for the weights.</param>
/// <param name="ScaleRate">That for the features' log scales.</param>
internal readonly record struct Recipe(int Anchors, int Length, double WeightRate, double ScaleRate)
{
    /// <summary>The rows of one step.</summary>
    public const int Batch = 128;

    public const double AnchorRate = 0.03, BiasRate = 0.03;

    // Wide samples get fewer steps, so that no network takes over about this many multiplications.
    private const double MostWork = 3e11;

    /// <summary>
    /// Each is tried only if the one before was still improving at its end. The first suits noisy labels: its scales find the
    /// features that matter before its weights can fit the noise. The others suit fine boundaries.
    /// </summary>
    public static Recipe[] Ladder => [new(64, 1, 0.006, 0.05), new(128, 2, 0.03, 0.02), new(512, 3, 0.03, 0.02)];

    public int StepsFor(int rows, int features, int classes)
    {
        long steps = Length * Math.Clamp(20L * rows / Batch, 2000, 10_000);
        double perStep = (double)Batch * Anchors * (2 * features + 3 * classes);
        return (int)Math.Clamp(MostWork / perStep, 1000, steps);
    }
}
