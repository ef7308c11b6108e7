using RfddlFast.Simd;

namespace RfddlFast.LinearAlgebra;

/// <summary>
/// Qᵀ = H₁H₂… of a <see cref="Householder"/> reduction, a block at a time: a run of reflectors U is I − Uᵀ C⁻¹ U, with C
/// the unit upper triangle of U Uᵀ.
/// </summary>
internal readonly unsafe struct Reflectors(IBackend backend, Matrix reflectors, double* scratch)
{
    private const int Block = Tuning.ReflectorBlock;

    private int BlockCount => (reflectors.Rows + Block - 2) / Block;

    /// <summary>The doubles of scratch for matrices of up to so many rows or columns.</summary>
    public static long Scratch(int longestSide) => (long)Block * (Block + 2 * Padded(longestSide));

    /// <summary>basis = Qᵀ. It may be wider than Q, and the rest is cleared.</summary>
    public void FormBasis(Matrix basis)
    {
        basis.Clear();
        basis.AddToDiagonal(1);
        for (int block = 0; block < BlockCount; block++)
        {
            (Matrix run, Matrix coupling) = Couple(block);
            int reach = run.Columns;
            Matrix weighted = Wide(run.Rows, reach), touched = basis.Slice(0, 0, reach, reach);
            var projections = new Matrix(weighted.At(Block, 0), reach, run.Rows, Block);
            run.CopyTo(weighted);
            backend.SolveTriangular(coupling, weighted);
            backend.Multiply(touched, run.T, projections);
            backend.Multiply(projections, weighted, touched, -1, accumulate: true);
        }
    }

    /// <summary>columns = Qᵀ columns.</summary>
    public void ToTridiagonalAxes(Matrix columns)
    {
        for (int block = BlockCount - 1; block >= 0; block--)
        {
            (Matrix run, Matrix coupling) = Couple(block);
            Reflect(run, coupling, columns);
        }
    }

    /// <summary>columns = Q columns.</summary>
    public void FromTridiagonalAxes(Matrix columns)
    {
        for (int block = 0; block < BlockCount; block++)
        {
            (Matrix run, Matrix coupling) = Couple(block);
            Reflect(run, coupling.T, columns);
        }
    }

    // An odd number of cache lines.
    private static int Padded(int columns) => Aligned.RoundUp(columns, 8) | 8;

    private Matrix Wide(int rows, int columns) => new(scratch + Block * Block, rows, columns, Padded(columns));

    private (Matrix Run, Matrix Coupling) Couple(int block)
    {
        int start = 1 + block * Block, count = Math.Min(Block, reflectors.Rows - start);
        Matrix run = reflectors.Slice(start, 0, count, start + count - 1);
        var coupling = new Matrix(scratch, count, count, Block);
        backend.Gram(run, coupling);
        for (int i = 0; i < count; i++)
            coupling[i, i] = 1;
        return (run, coupling);
    }

    private void Reflect(Matrix run, Operand coupling, Matrix columns)
    {
        Matrix touched = columns.RowRange(0, run.Columns), projections = Wide(run.Rows, columns.Columns);
        backend.Multiply(run, touched, projections);
        backend.SolveTriangular(coupling, projections);
        backend.Multiply(run.T, projections, touched, -1, accumulate: true);
    }
}
