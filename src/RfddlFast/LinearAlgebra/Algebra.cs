using RfddlFast.Simd;

namespace RfddlFast.LinearAlgebra;

/// <summary>
/// What the solver computes with: a back end for each thread of a team, behind the back end's own interface.
/// Every call is a point at which training can be cancelled.
/// </summary>
internal sealed class Algebra : IBackend
{
    // A multiple of every product tile's rows and columns, so that a split adds no ragged edge.
    private const int Grain = 24;

    private readonly IBackend[] _backends;
    private Operand _left;
    private Operand _right;
    private Matrix _result;
    private double _factor;
    private bool _accumulate;

    public Algebra(Backend backend, SimdPath path, int threads)
    {
        Path = path;
        Kernels = Kernels.For(path);
        ByteKernels = ByteKernels.For(path);
        Team = new Team(threads);
        _backends = new IBackend[threads];
        for (int i = 0; i < threads; i++)
            _backends[i] = Backends.Create(backend, path);
    }

    public SimdPath Path { get; }

    public Kernels Kernels { get; }

    public ByteKernels ByteKernels { get; }

    public Team Team { get; }

    public CancellationToken Cancellation
    {
        get;
        set
        {
            field = value;
            foreach (IBackend backend in _backends)
                backend.Cancellation = value;
        }
    }

    /// <summary>The floating-point operations of all products and factorisations, by the textbook formulas.</summary>
    public double Operations { get; set; }

    /// <summary>The single-threaded back end that a part of a parallel step may use.</summary>
    public IBackend For(Part part) => _backends[part.Index];

    public void Layout(Workspace workspace)
    {
        foreach (IBackend backend in _backends)
            backend.Layout(workspace);
    }

    public void Multiply(Operand left, Operand right, Matrix result, double factor = 1, bool accumulate = false)
    {
        RequireShapes(left.Rows == result.Rows && right.Columns == result.Columns && left.Columns == right.Rows);
        _left = left;
        _right = right;
        _result = result;
        _factor = factor;
        _accumulate = accumulate;
        Team.Run(Begin(2.0 * result.Rows * result.Columns * left.Columns), this, static (self, part) => self.MultiplyPart(part));
    }

    public void Gram(Operand rows, Matrix result, double factor = 1, bool accumulate = false)
    {
        RequireShapes(rows.Rows == result.Rows && rows.Rows == result.Columns);
        _left = rows;
        _result = result;
        _factor = factor;
        _accumulate = accumulate;
        Team.Run(Begin((double)rows.Rows * rows.Rows * rows.Columns), this, static (self, part) => self.GramPart(part));
    }

    public int Cholesky(Matrix matrix)
    {
        RequireShapes(matrix.Rows == matrix.Columns);
        if (Team.Size > 1 && matrix.Rows > Tuning.SerialCholesky)
            return BlockedCholesky.Factor(this, matrix);
        Begin(Math.Pow(matrix.Rows, 3) / 3);
        return _backends[0].Cholesky(matrix);
    }

    public void SolveTriangular(Operand upper, Matrix rightSides)
    {
        RequireShapes(upper.Rows == upper.Columns && upper.Rows == rightSides.Rows);
        _left = upper;
        _result = rightSides;
        Team.Run(Begin((double)upper.Rows * upper.Rows * rightSides.Columns), this, static (self, part) => self.SolvePart(part));
    }

    public long EigenScratch(int order) => _backends[0].EigenScratch(order);

    public bool Eigen(Matrix matrix, Buffer<double> values, Buffer<double> scratch)
    {
        Begin(EigenOperations(matrix.Rows));
        return _backends[0].Eigen(matrix, values, scratch);
    }

    /// <summary><see cref="Eigen"/>, or an error in which <paramref name="purpose"/> names the matrix.</summary>
    public void Decompose(Matrix matrix, Buffer<double> values, Buffer<double> scratch, string purpose)
    {
        if (!Eigen(matrix, values, scratch))
            throw Unsolvable($"{purpose} cannot be decomposed");
    }

    public static double ReductionOperations(int order) => 4 * Math.Pow(order, 3) / 3;

    /// <summary>Reduction, divide and conquer, and back-transformation: the cheapest of the textbook's counts.</summary>
    public static double EigenOperations(int order) => 4 * Math.Pow(order, 3);

    /// <summary>
    /// Replaces the right sides B by A⁻¹B, and A by its factor. <paramref name="purpose"/> names the system in an error.
    /// </summary>
    public void Solve(Matrix system, Matrix rightSides, string purpose)
    {
        int pivot = Cholesky(system);
        if (pivot != 0)
            throw Unsolvable($"the system for {purpose} is not positive definite at pivot {pivot} of {system.Rows}");
        SolveTriangular(system.T, rightSides);
        SolveTriangular(system, rightSides);
    }

    public static Exception Unsolvable(string cause) => Fault.Unsolvable(cause).ToException();

    /// <summary>Counts a step, and returns how many threads it is worth.</summary>
    public int Begin(double operations)
    {
        Cancellation.ThrowIfCancellationRequested();
        Operations += operations;
        return Team.PartsFor(operations);
    }

    private static void RequireShapes(bool agree)
    {
        if (!agree)
            throw new InvalidOperationException("The matrices' shapes do not agree.");
    }

    // The upper triangle's first j columns hold j²/2 elements, so equal shares end at square roots.
    private static int TriangleEdge(int index, int parts, int order) =>
        index == parts ? order : Math.Min(order, (int)Math.Round(order * Math.Sqrt((double)index / parts) / 8) * 8);

    private void MultiplyPart(Part part)
    {
        bool byRows = _result.Rows >= _result.Columns;
        (int start, int end) = part.Of(byRows ? _result.Rows : _result.Columns, 8);
        int count = end - start;
        if (count > 0 && byRows)
            For(part).Multiply(_left.RowRange(start, count), _right, _result.RowRange(start, count), _factor, _accumulate);
        else if (count > 0)
            For(part).Multiply(_left, _right.ColumnRange(start, count), _result.ColumnRange(start, count), _factor, _accumulate);
    }

    private void GramPart(Part part)
    {
        int start = TriangleEdge(part.Index, part.Count, _result.Rows);
        int count = TriangleEdge(part.Index + 1, part.Count, _result.Rows) - start;
        if (count == 0)
            return;
        Operand own = _left.RowRange(start, count);
        For(part).Gram(own, _result.Slice(start, start, count, count), _factor, _accumulate);
        if (start > 0)
            For(part).Multiply(_left.RowRange(0, start), own.T, _result.Slice(0, start, start, count), _factor, _accumulate);
    }

    private void SolvePart(Part part)
    {
        (int start, int end) = part.Of(_result.Columns, Grain);
        if (end > start)
            For(part).SolveTriangular(_left, _result.ColumnRange(start, end - start));
    }
}
