namespace RfddlFast.Training;

internal static class Bisection
{
    /// <summary>The largest number between two bounds that fits, given that the lower does and the upper does not.</summary>
    public static int Most<TState>(int fits, int tooMany, TState state, Func<TState, int, bool> doesFit)
    {
        while (tooMany - fits > 1)
        {
            int middle = fits + (tooMany - fits) / 2;
            if (doesFit(state, middle))
                fits = middle;
            else
                tooMany = middle;
        }

        return fits;
    }
}
