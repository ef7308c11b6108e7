namespace RfddlFast.LinearAlgebra;

/// <summary>
/// Matrix products and solves on one thread. Of a symmetric or triangular matrix only the upper triangle counts:
/// the lower one may hold anything, before and after.
/// </summary>
internal interface IBackend
{
    /// <summary>Stops a routine part way, with its results undefined. A call into OpenBLAS always runs to its end.</summary>
    CancellationToken Cancellation { get; set; }

    /// <summary>Takes the scratch that every routine but <see cref="Eigen"/> needs.</summary>
    void Layout(Workspace workspace);

    /// <summary>result = factor · left · right. Without <paramref name="accumulate"/> the result is never read.</summary>
    void Multiply(Operand left, Operand right, Matrix result, double factor = 1, bool accumulate = false);

    /// <summary>result = factor · rows · rowsᵀ.</summary>
    void Gram(Operand rows, Matrix result, double factor = 1, bool accumulate = false);

    /// <summary>Replaces A = UᵀU by U. Returns 0, or the first pivot, counted from 1, that is not a positive number.</summary>
    int Cholesky(Matrix matrix);

    /// <summary>Replaces the right sides B by U⁻¹B, or by U⁻ᵀB for a transposed <paramref name="upper"/>.</summary>
    void SolveTriangular(Operand upper, Matrix rightSides);

    /// <summary>The doubles of scratch that <see cref="Eigen"/> needs.</summary>
    long EigenScratch(int order);

    /// <summary>
    /// Replaces a symmetric matrix by its eigenvectors, one in each row, in no set order. False if it does not converge.
    /// </summary>
    bool Eigen(Matrix matrix, Buffer<double> values, Buffer<double> scratch);
}
