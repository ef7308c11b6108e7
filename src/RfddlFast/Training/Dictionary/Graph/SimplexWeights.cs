using System.Numerics;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// The w ≥ 0 with sum 1 that minimises wᵀCw, for a positive definite C of order 64 at most. It is the rescaled
/// minimiser of wᵀCw − 2Σw on w ≥ 0, found by block principal pivoting.
/// </summary>
internal static class SimplexWeights
{
    private const double Slack = 1e-11;
    private const int MostRounds = 10_000;

    [MethodImpl(Tuning.Hot)]
    public static void Solve(ReadOnlySpan<double> gram, Span<double> weights, Span<double> factor)
    {
        int order = weights.Length, fewest = order + 1;
        ulong free = ulong.MaxValue >> (64 - order);
        for (int round = 0; round < MostRounds; round++)
        {
            SolveFree(gram, free, weights, factor);
            ulong wrong = Violations(gram, free, weights);
            if (wrong == 0)
                break;

            // Swapping every violator is fast but can cycle. Swapping only the first cannot.
            int count = BitOperations.PopCount(wrong);
            free ^= count < fewest ? wrong : wrong & (0 - wrong);
            fewest = Math.Min(fewest, count);
        }

        double sum = 0;
        foreach (ref double weight in weights)
            sum += weight = Math.Max(weight, 0);
        foreach (ref double weight in weights)
            weight /= sum;
    }

    /// <summary>Free weights that are negative, and bound ones whose rise would lower the objective.</summary>
    [MethodImpl(Tuning.Inline)]
    private static ulong Violations(ReadOnlySpan<double> gram, ulong free, ReadOnlySpan<double> weights)
    {
        ulong wrong = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            double value = weights[i];
            if ((free >> i & 1) == 0)
            {
                value = -1;
                for (int j = 0; j < weights.Length; j++)
                    value += gram[i * weights.Length + j] * weights[j];
            }

            wrong |= value < -Slack ? 1UL << i : 0;
        }

        return wrong;
    }

    /// <summary>Solves Cw = 1 on the free weights by Cholesky, whose diagonal is kept as reciprocals.</summary>
    [MethodImpl(Tuning.Hot)]
    private static void SolveFree(ReadOnlySpan<double> gram, ulong free, Span<double> weights, Span<double> factor)
    {
        int order = weights.Length, count = 0;
        Span<int> index = stackalloc int[64];
        Span<double> solution = stackalloc double[64];
        for (; free != 0; free &= free - 1)
            index[count++] = BitOperations.TrailingZeroCount(free);
        for (int i = 0; i < count; i++)
        {
            Span<double> row = factor.Slice(i * order, i + 1);
            double rest = 1;
            for (int j = 0; j <= i; j++)
            {
                ReadOnlySpan<double> above = factor.Slice(j * order, j + 1);
                double value = gram[index[i] * order + index[j]];
                for (int k = 0; k < j; k++)
                    value -= row[k] * above[k];
                row[j] = j < i ? value * above[j] : 1 / Math.Sqrt(value);
                rest -= j < i ? row[j] * solution[j] : 0;
            }

            solution[i] = rest * row[i];
        }

        weights.Clear();
        for (int i = count - 1; i >= 0; i--)
        {
            double weight = weights[index[i]] = solution[i] * factor[i * order + i];
            for (int k = 0; k < i; k++)
                solution[k] -= factor[i * order + k] * weight;
        }
    }
}
