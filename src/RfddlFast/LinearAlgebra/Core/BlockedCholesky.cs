namespace RfddlFast.LinearAlgebra;

/// <summary>
/// One halving of a Cholesky factorisation, which leaves nearly all its work to a solve and a symmetric product.
/// </summary>
internal static class BlockedCholesky
{
    /// <inheritdoc cref="IBackend.Cholesky"/>
    public static int Factor(IBackend backend, Matrix matrix)
    {
        int head = Half(matrix.Rows), rest = matrix.Rows - head;
        Matrix corner = matrix.Slice(0, 0, head, head);
        Matrix side = matrix.Slice(0, head, head, rest);
        Matrix tail = matrix.Slice(head, head, rest, rest);
        int pivot = backend.Cholesky(corner);
        if (pivot != 0)
            return pivot;
        backend.SolveTriangular(corner.T, side);
        backend.Gram(side.T, tail, -1, accumulate: true);
        pivot = backend.Cholesky(tail);
        return pivot == 0 ? 0 : head + pivot;
    }

    /// <summary>Halves a triangular solve in the same way, around one product.</summary>
    public static void SolveTriangular(IBackend backend, Operand upper, Matrix rightSides)
    {
        int order = upper.Rows, half = Half(order);
        (int first, int firstCount, int second) = upper.IsTransposed ? (0, half, half) : (half, order - half, 0);
        int secondCount = order - firstCount;
        Matrix solved = rightSides.RowRange(first, firstCount), rest = rightSides.RowRange(second, secondCount);
        backend.SolveTriangular(upper.Slice(first, first, firstCount, firstCount), solved);
        backend.Multiply(upper.Slice(second, first, secondCount, firstCount), solved, rest, -1, accumulate: true);
        backend.SolveTriangular(upper.Slice(second, second, secondCount, secondCount), rest);
    }

    // Whole cache lines, so that the second half's rows stay aligned.
    private static int Half(int order) => (order / 2 + 7) & ~7;
}
