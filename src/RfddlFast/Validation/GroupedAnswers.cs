namespace RfddlFast.Validation;

/// <summary>How far chance moves a count of right answers. The answers of one group count as one draw.</summary>
internal static class GroupedAnswers
{
    /// <summary>The cluster-robust standard error of the share that is right. Null for a single group.</summary>
    public static double? StandardError(bool[] right, int[] groups)
    {
        double share = (double)right.Count(each => each) / right.Length;
        double[] excess = SumsByGroup(right.Select(each => (each ? 1 : 0) - share), groups);
        if (excess.Length < 2)
            return null;
        return Uncertainty.OfClusteredShare(share, right.Length, excess.Sum(each => each * each), excess.Length);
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
