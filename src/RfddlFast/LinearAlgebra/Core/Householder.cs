using RfddlFast.Simd;

namespace RfddlFast.LinearAlgebra;

/// <summary>Reduces a symmetric matrix to a tridiagonal one, A = Q T Qᵀ.</summary>
internal static unsafe class Householder
{
    /// <summary>The rows of scratch that <see cref="Reduce"/> needs, each as long as the matrix's.</summary>
    public const int ScratchRows = 3;

    /// <summary>
    /// Reads the upper triangle, and works up from the last row. Row k is left holding u, with ‖u‖² = 2, of the reflector
    /// I − u uᵀ that cleared it. <see cref="Reflectors"/> makes Q of them.
    /// </summary>
    [MethodImpl(Tuning.Hot)]
    public static void Reduce(
        Kernels kernels, Matrix matrix, Span<double> diagonal, Span<double> offDiagonal, Matrix scratch,
        CancellationToken cancellation, SharedUpdate? shared = null)
    {
        matrix.Mirror();
        scratch.Clear();
        offDiagonal.Clear();

        // The update A −= v wᵀ + w vᵀ of each reflector waits for the pass that the next one needs anyway.
        double* v = scratch.At(0, 0), w = scratch.At(1, 0), product = scratch.At(2, 0);
        for (int k = matrix.Rows - 1; k >= 0; k--)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<double> row = matrix[k][..(k + 1)], u = row[..k];
            kernels.AddScaled(row, -v[k], new Span<double>(w, k + 1));
            kernels.AddScaled(row, -w[k], new Span<double>(v, k + 1));
            diagonal[k] = row[k];
            matrix[k][k..].Clear();
            if (k == 0)
                break;

            offDiagonal[k - 1] = ToReflector(kernels, u);
            var image = new Span<double>(product, k);
            if (shared is null)
                kernels.UpdateAndMultiply(matrix.First, matrix.Stride, 0, k, v, w, matrix.At(k, 0), product);
            else
                shared.Run(matrix.Corner(k, k), v, w, matrix.At(k, 0), image);
            kernels.Combine(new Span<double>(w, k), 1, image, -0.5 * kernels.Dot(image, u), u);
            v = matrix.At(k, 0);
        }
    }

    /// <summary>Replaces x by the reflector that sends it to its last axis, and returns where it lands.</summary>
    private static double ToReflector(Kernels kernels, Span<double> x)
    {
        double norm = kernels.Norm(x);
        if (norm < 1e-290)
        {
            x.Clear();
            return 0;
        }

        double landing = -Math.CopySign(norm, x[^1]), scale = 1 / (Math.Sqrt(norm) * Math.Sqrt(norm + Math.Abs(x[^1])));
        x[^1] -= landing;
        kernels.Scale(x, scale, x);
        return landing;
    }
}
