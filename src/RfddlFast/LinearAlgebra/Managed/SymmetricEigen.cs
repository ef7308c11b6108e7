using RfddlFast.Simd;

namespace RfddlFast.LinearAlgebra.Managed;

/// <summary>Householder reduction to a tridiagonal matrix, A = Q T Qᵀ, and then <see cref="TridiagonalQl{TLanes}"/> on Qᵀ.</summary>
internal readonly unsafe struct SymmetricEigen<TLanes>
    where TLanes : struct, ILanes<TLanes, double>
{
    private const int Block = Tuning.ReflectorBlock;
    private const int VectorRows = 4;

    private readonly IBackend _backend;
    private readonly Kernels _kernels;
    private readonly Matrix _basis;
    private readonly Matrix _vectors;
    private readonly Matrix _weighted;
    private readonly Matrix _projections;
    private readonly Matrix _coupling;
    private readonly double* _rotations;

    public SymmetricEigen(IBackend backend, Kernels kernels, int order, Buffer<double> scratch)
    {
        int stride = Stride(order);
        (_backend, _kernels) = (backend, kernels);
        _basis = new Matrix(scratch.First, order, stride, stride);
        _vectors = new Matrix(_basis.At(order, 0), VectorRows, order, stride);
        _weighted = new Matrix(_vectors.At(VectorRows, 0), Block, order, stride);
        _projections = new Matrix(_weighted.At(Block, 0), order, Block, Block);
        _coupling = new Matrix(_projections.At(order, 0), Block, Block, Block);
        _rotations = _coupling.At(Block, 0);
    }

    public static long Scratch(int order) =>
        (long)Stride(order) * (order + VectorRows + Block) + (long)(order + Block) * Block + TridiagonalQl<TLanes>.Scratch(order);

    public bool Decompose(Matrix matrix, Buffer<double> values)
    {
        Span<double> diagonal = values.Span[..matrix.Rows], offDiagonal = _vectors[0];
        matrix.Mirror();
        Reduce(matrix, diagonal, offDiagonal);
        FormBasis(matrix);
        bool converged = TridiagonalQl<TLanes>.Diagonalise(diagonal, offDiagonal, _basis, _rotations, _backend.Cancellation);
        _basis.ColumnRange(0, matrix.Rows).CopyTo(matrix);
        return converged;
    }

    // Whole strips of rotations, and an odd number of cache lines.
    private static int Stride(int order) => ((order + 31) & ~31) + 8;

    /// <summary>Works up from the last row. Row k is left holding u, with ‖u‖² = 2, of the reflector I − u uᵀ that cleared it.</summary>
    [MethodImpl(Tuning.Hot)]
    private void Reduce(Matrix matrix, Span<double> diagonal, Span<double> offDiagonal)
    {
        // The update A −= v wᵀ + w vᵀ of each reflector waits for the pass that the next one needs anyway.
        _vectors.Clear();
        double* v = _vectors.At(1, 0), w = _vectors.At(2, 0), product = _vectors.At(3, 0);
        for (int k = matrix.Rows - 1; k >= 0; k--)
        {
            _backend.Cancellation.ThrowIfCancellationRequested();
            Span<double> row = matrix[k][..(k + 1)], u = row[..k];
            _kernels.AddScaled(row, -v[k], new Span<double>(w, k + 1));
            _kernels.AddScaled(row, -w[k], new Span<double>(v, k + 1));
            diagonal[k] = row[k];
            matrix[k][k..].Clear();
            if (k == 0)
                break;

            offDiagonal[k - 1] = ToReflector(u);
            EigenKernels<TLanes>.UpdateAndMultiply(matrix.First, matrix.Stride, k, v, w, matrix.At(k, 0), product);
            var image = new Span<double>(product, k);
            _kernels.Combine(new Span<double>(w, k), 1, image, -0.5 * _kernels.Dot(image, u), u);
            v = matrix.At(k, 0);
        }
    }

    /// <summary>Replaces x by the reflector that sends it to its last axis, and returns where it lands.</summary>
    private double ToReflector(Span<double> x)
    {
        double norm = _kernels.Norm(x);
        if (norm < 1e-290)
        {
            x.Clear();
            return 0;
        }

        double landing = -Math.CopySign(norm, x[^1]), scale = 1 / (Math.Sqrt(norm) * Math.Sqrt(norm + Math.Abs(x[^1])));
        x[^1] -= landing;
        _kernels.Scale(x, scale, x);
        return landing;
    }

    /// <summary>Qᵀ = H₁H₂…, a block at a time: a run of reflectors is I − Uᵀ C⁻¹ U, with C the unit upper triangle of U Uᵀ.</summary>
    private void FormBasis(Matrix reflectors)
    {
        _basis.Clear();
        _basis.AddToDiagonal(1);
        for (int start = 1; start < reflectors.Rows; start += Block)
        {
            int count = Math.Min(Block, reflectors.Rows - start), reach = start + count - 1;
            Matrix run = reflectors.Slice(start, 0, count, reach), coupling = _coupling.Slice(0, 0, count, count);
            Matrix weighted = _weighted.Slice(0, 0, count, reach), projections = _projections.Slice(0, 0, reach, count);
            Matrix touched = _basis.Slice(0, 0, reach, reach);
            _backend.Gram(run, coupling);
            for (int i = 0; i < count; i++)
                coupling[i, i] = 1;
            run.CopyTo(weighted);
            _backend.SolveTriangular(coupling, weighted);
            _backend.Multiply(touched, run.T, projections);
            _backend.Multiply(projections, weighted, touched, -1, accumulate: true);
        }
    }
}
