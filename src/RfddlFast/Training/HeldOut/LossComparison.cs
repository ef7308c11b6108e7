namespace RfddlFast.Training;

/// <summary>The one rule by which a costlier model may replace a cheaper one.</summary>
internal static class LossComparison
{
    public static bool Replaces(ReadOnlySpan<double> losses, ReadOnlySpan<double> others, bool byAnyMargin) => byAnyMargin
        ? !losses.IsEmpty && Ties.IsLess(Centring.Mean(losses), Centring.Mean(others))
        : IsClearlyLess(losses, others);

    /// <summary>Whether the mean gain in loss, row by row, is above its standard error.</summary>
    public static bool IsClearlyLess(ReadOnlySpan<double> losses, ReadOnlySpan<double> others)
    {
        if (losses.IsEmpty)
            return false;
        double gain = Centring.Mean(others) - Centring.Mean(losses), squares = 0;
        for (int i = 0; i < losses.Length; i++)
        {
            double deviation = others[i] - losses[i] - gain;
            squares += deviation * deviation;
        }

        return gain > Math.Sqrt(squares) / losses.Length + Ties.Width;
    }
}
