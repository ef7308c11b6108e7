namespace RfddlFast.Model;

/// <summary>
/// One scheme folded into scores = weights · sample + bias. The weights hold all classes of a feature together.
/// </summary>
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
