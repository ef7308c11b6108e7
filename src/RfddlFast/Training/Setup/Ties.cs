using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>Compares losses so that rounding decides nothing.</summary>
internal static class Ties
{
    /// <summary>Relative differences below this are ties.</summary>
    public const double Width = 1e-9;

    /// <summary>The first index whose loss ties with the least.</summary>
    public static int FirstLeast(ReadOnlySpan<double> losses)
    {
        double least = double.PositiveInfinity;
        foreach (double loss in losses)
            least = double.MinNumber(least, Math.Max(loss, Width));
        for (int i = 0; i < losses.Length; i++)
        {
            if (losses[i] <= least * (1 + Width))
                return i;
        }

        throw Algebra.Unsolvable("the held-out losses overflowed");
    }

    /// <summary>Whether a loss is below another by more than a tie.</summary>
    public static bool IsLess(double loss, double other) => FirstLeast([other, loss]) == 1;
}
