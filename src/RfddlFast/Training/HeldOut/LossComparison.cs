namespace RfddlFast.Training;

/// <summary>The one rule by which a costlier model may replace a cheaper one. No weights stand for equal ones.</summary>
internal static class LossComparison
{
    public static bool Replaces(
        ReadOnlySpan<double> losses, ReadOnlySpan<double> others, ReadOnlySpan<double> weights, bool byAnyMargin) => byAnyMargin
        ? !losses.IsEmpty && Ties.IsLess(Centring.Mean(losses, weights), Centring.Mean(others, weights))
        : IsClearlyLess(losses, others, weights);

    /// <summary>Whether the mean gain in loss, row by row, is above its standard error.</summary>
    public static bool IsClearlyLess(
        ReadOnlySpan<double> losses, ReadOnlySpan<double> others, ReadOnlySpan<double> weights = default)
    {
        if (losses.IsEmpty)
            return false;
        double gain = Centring.Mean(others, weights) - Centring.Mean(losses, weights), squares = 0;
        for (int i = 0; i < losses.Length; i++)
        {
            double deviation = others[i] - losses[i] - gain;
            squares += (weights.IsEmpty ? 1 : weights[i]) * deviation * deviation;
        }

        return gain > Math.Sqrt(squares) / Centring.Mass(losses.Length, weights) + Ties.Width;
    }
}
