using RfddlFast.Simd;

namespace RfddlFast.LinearAlgebra.Managed;

/// <summary>The back end on our own kernels.</summary>
internal sealed unsafe class ManagedBackend<TLanes> : IBackend
    where TLanes : struct, ILanes<TLanes, double>
{
    private readonly Kernels<TLanes> _kernels = new();
    private Buffer<double> _leftPanels;
    private Buffer<double> _rightPanels;

    public CancellationToken Cancellation { get; set; }

    public void Layout(Workspace workspace)
    {
        _leftPanels = workspace.Take<double>(Tuning.BlockRows * Tuning.PanelDepth);
        _rightPanels = workspace.Take<double>(Tuning.BlockColumns * Tuning.PanelDepth);
    }

    public void Multiply(Operand left, Operand right, Matrix result, double factor = 1, bool accumulate = false) =>
        new PackedProduct<TLanes>(_leftPanels.First, _rightPanels.First, factor, upperOnly: false)
            .Run(left, right, result, accumulate, Cancellation);

    public void Gram(Operand rows, Matrix result, double factor = 1, bool accumulate = false) =>
        new PackedProduct<TLanes>(_leftPanels.First, _rightPanels.First, factor, upperOnly: true)
            .Run(rows, rows.T, result, accumulate, Cancellation);

    public int Cholesky(Matrix matrix) =>
        matrix.Rows > Tuning.CholeskyLeaf ? BlockedCholesky.Factor(this, matrix) : FactorRowByRow(matrix);

    public void SolveTriangular(Operand upper, Matrix rightSides)
    {
        Cancellation.ThrowIfCancellationRequested();
        if (upper.Rows > Tuning.TriangleLeaf)
            BlockedCholesky.SolveTriangular(this, upper, rightSides);
        else
            PackedTriangle<TLanes>.Solve(upper, rightSides, _leftPanels.First, _rightPanels.First);
    }

    public long EigenScratch(int order) => SymmetricEigen<TLanes>.Scratch(order);

    public bool Eigen(Matrix matrix, Buffer<double> values, Buffer<double> scratch) =>
        new SymmetricEigen<TLanes>(this, _kernels, matrix.Rows, scratch).Decompose(matrix, values);

    [MethodImpl(Tuning.Hot)]
    private int FactorRowByRow(Matrix matrix)
    {
        // Row i loses the rows above it, each weighted by its own entry in column i.
        Span<int> above = stackalloc int[Tuning.CholeskyLeaf];
        Span<double> weights = stackalloc double[Tuning.CholeskyLeaf];
        for (int i = 0; i < matrix.Rows; i++)
        {
            for (int k = 0; k < i; k++)
                weights[k] = -*matrix.At(k, i);
            above[i] = i;
            weights[i] = 1;
            Span<double> row = matrix[i][i..];
            _kernels.MixRows(row, above[..(i + 1)], weights, matrix.At(0, i), matrix.Stride);
            if (!(row[0] > 0 && double.IsFinite(row[0])))
                return i + 1;
            _kernels.Scale(row, 1 / Math.Sqrt(row[0]), row);
        }

        return 0;
    }
}
