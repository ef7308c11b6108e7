using RfddlFast.LinearAlgebra;
using RfddlFast.LinearAlgebra.OpenBlas;
using RfddlFast.Simd;

namespace RfddlFast.Tests.LinearAlgebra;

/// <summary>One conformance suite for both back ends. Scratch, padding and unused triangles hold NaN, so a stray read shows.</summary>
[Trait("Category", "Simd")]
public sealed unsafe class BackendTests : IDisposable
{
    private readonly Workspace _workspace = new();
    private readonly Random _random = new(3);

    public static MatrixTheoryData<Backend, int> Engines => new([Backend.Managed, Backend.OpenBlas], [1, 3]);

    public void Dispose() => _workspace.Dispose();

    [Theory]
    [MemberData(nameof(Engines))]
    public void Products_match_plain_loops(Backend backend, int threads)
    {
        (int, int, int)[] edges = [.. Enumerable.Range(1, 27).Select(i => (i, 28 - i, 1 + i * 5 % 19))];
        foreach ((int rows, int columns, int depth) in edges.Concat([(Tuning.BlockRows + 9, 5, 3), (11, Tuning.BlockColumns + 29, Tuning.PanelDepth + 7), (130, 150, 111)]))
        {
            Algebra algebra = Begin(backend, threads);
            for (int form = 0; form < 4; form++)
            {
                Operand left = RandomOperand(rows, depth, form % 2 == 1), right = RandomOperand(depth, columns, form / 2 == 1);
                Matrix framed = _workspace.TakeMatrix(rows + 1, columns + 2), result = framed.Slice(0, 1, rows, columns);
                algebra.Multiply(left, right, result, 3);
                algebra.Multiply(left, right, result, -1, accumulate: true);
                Check.Close(Product(left, right).Select(value => 2 * value), result.ToArray(), 1e-13);
                Assert.Equal(rows * columns, framed.ToArray().Count(double.IsFinite));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public void Gram_matrices_match_plain_loops(Backend backend, int threads)
    {
        foreach ((int order, int depth) in new[] { (1, 1), (7, 3), (25, Tuning.PanelDepth + 3), (Tuning.BlockColumns + 35, 131), (Tuning.BlockRows + 10, 1) })
        {
            Algebra algebra = Begin(backend, threads);
            Operand rows = RandomOperand(order, depth, order % 3 == 1);
            Matrix gram = _workspace.TakeMatrix(order, order);
            algebra.Gram(rows, gram, 3);
            algebra.Gram(rows, gram, -2, accumulate: true);
            gram.Mirror();
            Check.Close(Product(rows, rows.T), gram.ToArray(), 1e-13);
        }
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public void Solves_leave_no_residual(Backend backend, int threads)
    {
        foreach ((int order, int sides) in Enumerable.Range(1, 40).Select(i => (i, 41 - i)).Concat([(211, 101), (Tuning.TriangleLeaf + 13, 2)]))
        {
            Algebra algebra = Begin(backend, threads);
            Matrix system = RandomSymmetric(order, diagonal: order), factor = _workspace.TakeMatrix(order, order);
            Matrix solution = RandomOperand(order, sides, false).Stored;
            double[] wanted = solution.ToArray();
            system.CopyUpperTo(factor);
            algebra.Solve(factor, solution, "the test");
            Check.Close(wanted, Product(system, solution), 1e-13);
        }
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public void A_failed_factorisation_names_its_pivot(Backend backend, int threads)
    {
        foreach (double bad in new[] { -1, double.NaN })
        {
            Algebra algebra = Begin(backend, threads);
            Matrix system = RandomSymmetric(200, diagonal: 200);
            system[150, 150] = bad;
            var failure = Assert.Throws<ArithmeticException>(() => algebra.Solve(system, RandomOperand(200, 1, false).Stored, "the test"));
            Assert.Contains("the test is not positive definite at pivot 151 of 200", failure.Message);
        }
    }

    [Theory]
    [InlineData(Backend.Managed)]
    [InlineData(Backend.OpenBlas)]
    public void Eigenvectors_are_orthonormal_and_rebuild_the_matrix(Backend backend)
    {
        // Full rank, low rank (a cluster at zero), and zero; at ordinary and extreme sizes.
        foreach ((int order, int rank, double size) in new[] { (1, 1, 1), (2, 2, 1), (3, 1, 1), (9, 0, 1), (33, 40, 1e-120), (50, 4, 1e120), (101, 150, 1.0) })
        {
            Algebra algebra = Begin(backend, 1);
            Operand rows = RandomOperand(order, Math.Max(rank, 1), false);
            Matrix vectors = _workspace.TakeMatrix(order, order), scaled = _workspace.TakeMatrix(order, order);
            Buffer<double> values = _workspace.Take<double>(order);
            algebra.Gram(rows, vectors, rank == 0 ? 0 : size);
            Assert.True(algebra.Eigen(vectors, values, _workspace.Take<double>(algebra.EigenScratch(order))));
            for (int j = 0; j < order; j++)
                algebra.Kernels.Scale(scaled[j], values[j] / size, vectors[j]);
            Check.Close(Enumerable.Range(0, order * order).Select(i => i % (order + 1) == 0 ? 1.0 : 0), Product(vectors, vectors.T), 1e-13);
            Check.Close(Product(rows, rows.T).Select(value => rank == 0 ? 0 : value), Product(vectors.T, scaled), 1e-13);
        }
    }

    [Fact]
    public void A_failed_load_lists_what_was_tried()
    {
        string other = OperatingSystem.IsWindows() ? "kernel32.dll" : OperatingSystem.IsMacOS() ? "libSystem.dylib" : "libm.so.6";
        (OpenBlasLibrary library, string failure) = OpenBlasLoader.Load(["no-such-blas", other]);
        Assert.Null(library);
        Assert.Contains($"no-such-blas (not found), {other} (it has no openblas_get_config)", failure);
    }

    private static double[] Product(Operand left, Operand right)
    {
        static (nint Row, nint Column) Steps(Operand operand) => operand.IsTransposed ? (1, operand.Stored.Stride) : (operand.Stored.Stride, 1);
        ((nint Row, nint Column) a, (nint Row, nint Column) b) = (Steps(left), Steps(right));
        (int rows, int columns, int depth) = (left.Rows, right.Columns, left.Columns);
        double* x = left.Stored.First, y = right.Stored.First;
        double[] product = new double[rows * columns];
        for (int i = 0; i < product.Length; i++)
        {
            for (int k = 0; k < depth; k++)
                product[i] += x[i / columns * a.Row + k * a.Column] * y[k * b.Row + i % columns * b.Column];
        }

        return product;
    }

    private Algebra Begin(Backend backend, int threads)
    {
        Check.Available(backend);
        var algebra = new Algebra(backend, SimdPaths.Best, threads);
        _workspace.Measure();
        algebra.Layout(_workspace);
        _workspace.Take<double>(2_500_000);
        _workspace.Allocate();
        _workspace.Poison();
        algebra.Layout(_workspace);
        return algebra;
    }

    private Operand RandomOperand(int rows, int columns, bool transposed)
    {
        Matrix stored = transposed ? _workspace.TakeMatrix(columns, rows) : _workspace.TakeMatrix(rows, columns);
        for (int i = 0; i < stored.Rows; i++)
        {
            foreach (ref double value in stored[i])
                value = 2 * _random.NextDouble() - 1;
        }

        return new(stored, transposed);
    }

    private Matrix RandomSymmetric(int order, double diagonal)
    {
        Matrix matrix = RandomOperand(order, order, false).Stored;
        matrix.Mirror();
        matrix.AddToDiagonal(diagonal + 1);
        return matrix;
    }
}
