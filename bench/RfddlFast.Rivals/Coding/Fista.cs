using System.Numerics;

namespace RfddlFast.Rivals.Coding;

/// <summary>Lowers a smooth function plus λ‖S‖₁ by accelerated shrinkage (Beck and Teboulle, 2009).</summary>
internal static class Fista
{
    private const int Steps = 50;

    /// <summary>The share of the last move that step 1, 2, … repeats.</summary>
    public static double Momentum(int step) => (step - 1.0) / (step + 2);

    /// <param name="findGradient">Writes the smooth part's gradient at its first argument into its second.</param>
    /// <param name="curvature">The gradient's Lipschitz constant.</param>
    public static void Lower(Matrix codes, Action<Matrix, Matrix> findGradient, double curvature, double penalty)
    {
        using var scratch = new Arena();
        Matrix ahead = scratch.Copy(codes);
        Matrix gradient = scratch.Zeros(codes.Rows, codes.Columns);
        for (int step = 1; step <= Steps; step++)
        {
            findGradient(ahead, gradient);
            double momentum = Momentum(step + 1);
            for (int i = 0; i < codes.Rows; i++)
            {
                Span<double> next = gradient[i];
                Vectors.Combine(next, -1 / curvature, next, 1, ahead[i]);
                Shrink(next, penalty / curvature);
                Vectors.Combine(ahead[i], 1 + momentum, next, -momentum, codes[i]);
                next.CopyTo(codes[i]);
            }
        }
    }

    [MethodImpl(Tuning.Hot)]
    private static void Shrink(Span<double> values, double amount)
    {
        var limit = new Vector<double>(amount);
        int j = 0;
        for (; j + Vector<double>.Count <= values.Length; j += Vector<double>.Count)
        {
            var block = new Vector<double>(values[j..]);
            (block - Vector.ClampNative(block, -limit, limit)).CopyTo(values[j..]);
        }

        for (; j < values.Length; j++)
            values[j] -= Math.Clamp(values[j], -amount, amount);
    }
}
