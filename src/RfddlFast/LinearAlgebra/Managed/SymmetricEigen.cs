using RfddlFast.Simd;

namespace RfddlFast.LinearAlgebra.Managed;

/// <summary>Reduction to a tridiagonal matrix, A = Q T Qᵀ, and then <see cref="TridiagonalQl{TLanes}"/> on Qᵀ.</summary>
internal readonly unsafe struct SymmetricEigen<TLanes>
    where TLanes : struct, ILanes<TLanes, double>
{
    private const int VectorRows = 1 + Householder.ScratchRows;

    private readonly IBackend _backend;
    private readonly Kernels _kernels;
    private readonly Matrix _basis;
    private readonly Matrix _vectors;
    private readonly double* _reflectorScratch;
    private readonly double* _rotations;

    public SymmetricEigen(IBackend backend, Kernels kernels, int order, Buffer<double> scratch)
    {
        int stride = Stride(order);
        _backend = backend;
        _kernels = kernels;
        _basis = new Matrix(scratch.First, order, stride, stride);
        _vectors = new Matrix(_basis.At(order, 0), VectorRows, order, stride);
        _reflectorScratch = _vectors.At(VectorRows, 0);
        _rotations = _reflectorScratch + Reflectors.Scratch(order);
    }

    public static long Scratch(int order) =>
        (long)Stride(order) * (order + VectorRows) + Reflectors.Scratch(order) + TridiagonalQl<TLanes>.Scratch(order);

    public bool Decompose(Matrix matrix, Buffer<double> values)
    {
        Span<double> diagonal = values.Span[..matrix.Rows], offDiagonal = _vectors[0];
        Matrix scratch = _vectors.RowRange(1, Householder.ScratchRows);
        Householder.Reduce(_kernels, matrix, diagonal, offDiagonal, scratch, _backend.Cancellation);
        new Reflectors(_backend, matrix, _reflectorScratch).FormBasis(_basis);
        bool converged = TridiagonalQl<TLanes>.Diagonalise(diagonal, offDiagonal, _basis, _rotations, _backend.Cancellation);
        _basis.ColumnRange(0, matrix.Rows).CopyTo(matrix);
        return converged;
    }

    // Whole strips of rotations, and an odd number of cache lines.
    private static int Stride(int order) => ((order + 31) & ~31) + 8;
}
