using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>A weighted least-squares problem is a plain one in rows times the roots of their weights. None means all 1.</summary>
internal static class RowWeights
{
    public static void ScaleRows(Kernels kernels, Matrix matrix, ReadOnlySpan<double> weights, double power = 0.5)
    {
        for (int i = 0; i < weights.Length; i++)
            kernels.Scale(matrix[i], Math.Pow(weights[i], power), matrix[i]);
    }

    public static void ScaleColumns(Kernels kernels, Matrix matrix, ReadOnlySpan<double> weights, double power = 0.5)
    {
        if (weights.IsEmpty)
            return;
        double[] factors = new double[weights.Length];
        for (int j = 0; j < factors.Length; j++)
            factors[j] = Math.Pow(weights[j], power);
        for (int i = 0; i < matrix.Rows; i++)
            kernels.Multiply(matrix[i], matrix[i], factors);
    }
}
