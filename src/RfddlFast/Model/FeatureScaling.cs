namespace RfddlFast.Model;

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
