namespace RfddlFast.Validation;

/// <summary>How far chance moves a count of right answers. The answers of one group count as one draw.</summary>
internal static class Uncertainty
{
    /// <summary>
    /// The cluster-robust standard error of the share that is right. Null for a single group. It is never below that of
    /// independent answers with one more right and one more wrong, so that a few right answers do not pass for certainty.
    /// </summary>
    public static double? StandardError(bool[] right, int[] groups)
    {
        int correct = right.Count(each => each);
        double share = (double)correct / right.Length;
        double[] surpluses = SumsByGroup(right.Select(each => (each ? 1 : 0) - share), groups);
        if (surpluses.Length < 2)
            return null;
        double variance = surpluses.Sum(surplus => surplus * surplus) * surpluses.Length / (surpluses.Length - 1);
        double padded = (correct + 1.0) / (right.Length + 2);
        return Math.Max(Math.Sqrt(variance) / right.Length, Math.Sqrt(padded * (1 - padded) / (right.Length + 2)));
    }

    /// <summary>
    /// The sign test: whether one leads by two standard errors on the samples where they disagree.
    /// </summary>
    public static bool ClearlyBeats(bool[] right, bool[] otherRight, int[] groups)
    {
        double[] leads = SumsByGroup(right.Zip(otherRight, (one, other) => (one ? 1.0 : 0) - (other ? 1 : 0)), groups);
        return leads.Sum() > 2 * Math.Sqrt(leads.Sum(lead => lead * lead));
    }

    private static double[] SumsByGroup(IEnumerable<double> values, int[] groups)
    {
        double[] sums = new double[groups.Max() + 1];
        foreach ((double value, int group) in values.Zip(groups))
            sums[group] += value;
        return sums;
    }
}
