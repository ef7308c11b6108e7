using RfddlFast.Simd;

namespace RfddlFast.LinearAlgebra.OpenBlas;

/// <summary>The back end on OpenBLAS. LAPACK is column-major, so to it our upper triangle is the lower one.</summary>
internal sealed unsafe class OpenBlasBackend(OpenBlasLibrary library) : IBackend
{
    private const int RowMajor = 101, Plain = 111, Transposed = 112, Upper = 121, NonUnit = 131, Left = 141;

    public CancellationToken Cancellation { get; set; }

    public void Layout(Workspace workspace)
    {
        // OpenBLAS keeps its own packing buffers.
    }

    public void Multiply(Operand left, Operand right, Matrix result, double factor = 1, bool accumulate = false)
    {
        // Given a tall product whole, OpenBLAS packs over 100 MB of it at a time, which no cache holds.
        for (int row = 0; row < result.Rows; row += Tuning.BlockRows)
        {
            using var turn = BeginCall();
            int rows = Math.Min(Tuning.BlockRows, result.Rows - row);
            library.Dgemm(RowMajor, Form(left), Form(right), rows, result.Columns, left.Columns, factor,
                left.RowRange(row, rows).Stored.First, left.Stored.Stride, right.Stored.First, right.Stored.Stride,
                accumulate ? 1 : 0, result.At(row, 0), result.Stride);
        }
    }

    public void Gram(Operand rows, Matrix result, double factor = 1, bool accumulate = false)
    {
        using var turn = BeginCall();
        library.Dsyrk(RowMajor, Upper, Form(rows), rows.Rows, rows.Columns, factor,
            rows.Stored.First, rows.Stored.Stride, accumulate ? 1 : 0, result.First, result.Stride);
    }

    public int Cholesky(Matrix matrix)
    {
        if (matrix.Rows > Tuning.OpenBlasLeaf)
            return BlockedCholesky.Factor(this, matrix);
        byte lower = (byte)'L';
        int order = matrix.Rows, stride = matrix.Stride, pivot = 0;
        using (BeginCall())
            library.Dpotrf(&lower, &order, matrix.First, &stride, &pivot, 1);

        // OpenBLAS reports success on NaN.
        for (int i = 0; i < order && pivot == 0; i++)
        {
            if (!double.IsFinite(matrix[i, i]))
                pivot = i + 1;
        }

        return pivot;
    }

    public void SolveTriangular(Operand upper, Matrix rightSides)
    {
        if (upper.Rows > Tuning.OpenBlasLeaf)
        {
            BlockedCholesky.SolveTriangular(this, upper, rightSides);
            return;
        }

        using var turn = BeginCall();
        library.Dtrsm(RowMajor, Left, Upper, Form(upper), NonUnit, rightSides.Rows, rightSides.Columns, 1,
            upper.Stored.First, upper.Stored.Stride, rightSides.First, rightSides.Stride);
    }

    public long EigenScratch(int order) => EigenDoubles(order) + EigenIntegers(order);

    public bool Eigen(Matrix matrix, Buffer<double> values, Buffer<double> scratch)
    {
        byte withVectors = (byte)'V', lower = (byte)'L';
        int order = matrix.Rows, stride = matrix.Stride, status = 0;
        int doubles = checked((int)EigenDoubles(order)), integers = EigenIntegers(order);
        using var turn = BeginCall();
        library.Dsyevd(&withVectors, &lower, &order, matrix.First, &stride, values.First,
            scratch.First, &doubles, (int*)(scratch.First + doubles), &integers, &status, 1, 1);
        return status == 0;
    }

    // LAPACK's minimum is 1 + 6n + 2n². With no more than that, its back-transformation runs unblocked.
    private static long EigenDoubles(int order) => 8192 + 70L * order + 2L * order * order;

    private static int EigenIntegers(int order) => 3 + 5 * order;

    private static int Form(Operand operand) => operand.IsTransposed ? Transposed : Plain;

    private OpenBlasTurn BeginCall() => new(library, Cancellation);
}
