namespace RfddlFast.Explaining;

/// <summary>A score, that of the mean sample, and each value's or feature's part in the difference.</summary>
internal sealed record ScoreParts(double Score, double Baseline, double[] Values)
{
    public static ScoreParts Adding(double baseline, double[] values) => new(baseline + values.Sum(), baseline, values);
}
