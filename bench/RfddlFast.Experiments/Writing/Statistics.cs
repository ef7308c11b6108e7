namespace RfddlFast.Experiments.Writing;

internal static class Statistics
{
    public static double Deviation(this double[] values)
    {
        double mean = values.Average();
        return Math.Sqrt(values.Sum(value => Math.Pow(value - mean, 2)) / (values.Length - 1));
    }

    /// <summary>The share of pairs in which the first kind scores higher, where a draw counts half.</summary>
    public static double Auc(float[] higher, float[] lower)
    {
        double pairs = 0;
        foreach (float score in higher)
        {
            foreach (float other in lower)
                pairs += 0.5 + 0.5 * Math.Sign(score - other);
        }

        return pairs / higher.Length / lower.Length;
    }
}

/// <summary>How far one method is ahead of another, on the splits that both ran.</summary>
/// <param name="IsClear">Whether a paired t-test sets it apart from zero at 95 %.</param>
internal readonly record struct Lead(double Points, bool IsClear)
{
    // Student's t for 1 to 9 degrees of freedom.
    private static readonly double[] Critical = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262];

    public bool Wins => IsClear && Points > 0;

    public bool Loses => IsClear && Points < 0;

    public string Verdict =>
        Wins ? "wins"
        : Loses ? "loses"
        : "ties";

    public static Lead Of(double[] ours, double[] theirs)
    {
        double[] gaps = [.. ours.Zip(theirs, (left, right) => left - right)];
        double mean = gaps.Average();
        return new(
            mean,
            gaps.Length > 1
                && Math.Abs(mean)
                    > Critical[Math.Min(gaps.Length - 2, Critical.Length - 1)] * gaps.Deviation() / Math.Sqrt(gaps.Length));
    }

    public override string ToString() => Math.Round(Points, 1).ToString("+0.0;−0.0;0.0", null);
}
