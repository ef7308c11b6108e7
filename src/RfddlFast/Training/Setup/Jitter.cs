namespace RfddlFast.Training;

internal static class Jitter
{
    /// <summary>The ridge that stands in for one of zero, where the print inverts a singular matrix.</summary>
    public static double For(double trace, int order) => Math.Max(1e-8 * trace / order, 1e-150);
}
