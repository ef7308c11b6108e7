using System.Collections.Immutable;

namespace RfddlFast.Inference;

/// <summary>Everything that a model holds but its labels: what training makes, and what the model file stores.</summary>
internal sealed record ModelContent(
    RfddlOptions Options,
    int SampleCount,
    int AtomCount,
    bool IsCalibrated,
    ImmutableArray<double> Objective,
    FeatureScaling Scaling,
    Head Embedding,
    Head Reconstruction,
    LearnedDictionary? Dictionary,
    IReadOnlyDictionary<string, string> Metadata)
{
    public Head Head => Options.Scheme == Scheme.Embedding ? Embedding : Reconstruction;
}

/// <summary>One scheme folded into scores = weights · sample + bias. The weights hold all classes of a feature together.</summary>
internal sealed class Head(float[] weights, float[] bias)
{
    // With samples held under length 10¹⁵, no score of such weights can overflow a float.
    private const float Largest = 1e17f;

    public float[] Weights => weights;

    public float[] Bias => bias;

    public int ClassCount => bias.Length;

    public int FeatureCount => weights.Length / bias.Length;

    public bool IsInRange => InRange(weights) && InRange(bias);

    [MethodImpl(Simd.Tuning.Hot)]
    private static bool InRange(float[] values)
    {
        foreach (float value in values)
        {
            if (!(Math.Abs(value) <= Largest))
                return false;
        }

        return true;
    }
}

/// <summary>
/// A scaled sample is (x − mean) ∘ scale, where unit-norm scaling first divides x by its length. A unit-norm classifier
/// has both folded into its head, so the arrays are empty when only that was loaded.
/// </summary>
internal sealed record FeatureScaling(Scaling Kind, double[] Mean, double[] Scale)
{
    /// <summary>Smaller lengths and ranges count as 0, because their reciprocals would overflow.</summary>
    public const double Negligible = 1e-300;

    public static double Reciprocal(double length) => length > Negligible ? 1 / length : 0;

    /// <summary>Back to the input's units, given the length that unit-norm scaling took away.</summary>
    [MethodImpl(Simd.Tuning.Hot)]
    public static void Undo(Span<double> row, ReadOnlySpan<double> mean, ReadOnlySpan<double> scale, double length)
    {
        for (int j = 0; j < row.Length; j++)
            row[j] = ((scale[j] > 0 ? row[j] / scale[j] : 0) + mean[j]) * length;
    }
}
