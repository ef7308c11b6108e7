namespace RfddlFast.Validation;

internal static class SignTest
{
    /// <summary>
    /// Whether one leads by two standard errors on the samples where they disagree. The best of many wins by chance.
    /// </summary>
    public static bool ClearlyBeats(bool[] right, bool[] otherRight)
    {
        int won = right.Zip(otherRight).Count(pair => pair is (true, false));
        int lost = right.Zip(otherRight).Count(pair => pair is (false, true));
        return won - lost > 2 * Math.Sqrt(won + lost);
    }
}
