using RfddlFast.Simd;

namespace RfddlFast.LinearAlgebra;

/// <summary>A matrix in compressed rows, in a workspace.</summary>
internal sealed class SparseMatrix
{
    private Kernels _kernels = Kernels.Best;
    private Matrix _source;
    private Matrix _result;

    public int Rows => Starts.Length - 1;

    public Buffer<int> Starts { get; private set; }

    public Buffer<int> Columns { get; private set; }

    public Buffer<double> Values { get; private set; }

    public void Layout(Workspace workspace, int rows, long entries)
    {
        Starts = workspace.Take<int>(rows + 1);
        Columns = workspace.Take<int>(entries);
        Values = workspace.Take<double>(entries);
    }

    [MethodImpl(Tuning.Inline)]
    public Span<int> ColumnsOf(int row) => Columns.Span[Starts[row]..Starts[row + 1]];

    [MethodImpl(Tuning.Inline)]
    public Span<double> ValuesOf(int row) => Values.Span[Starts[row]..Starts[row + 1]];

    /// <summary>result = this · source, for a square matrix.</summary>
    public void Multiply(Algebra algebra, Matrix source, Matrix result)
    {
        _kernels = algebra.Kernels;
        _source = source.Slice(0, 0, Rows, result.Columns);
        _result = result;
        algebra.Team.Run(algebra.Team.PartsFor(result), this, static (self, part) => self.MultiplyPart(part));
    }

    /// <summary>Adds factor · this² to a dense block on the diagonal, which no entry may leave.</summary>
    [MethodImpl(Tuning.Hot)]
    public void AddSquareTo(Matrix block, double factor, int start = 0)
    {
        for (int i = 0; i < block.Rows; i++)
        {
            Span<double> row = block[i];
            for (int entry = Starts[start + i]; entry < Starts[start + i + 1]; entry++)
            {
                double weight = factor * Values[entry];
                ReadOnlySpan<int> columns = ColumnsOf(Columns[entry]);
                ReadOnlySpan<double> values = ValuesOf(Columns[entry]);
                for (int k = 0; k < columns.Length; k++)
                    row[columns[k] - start] += weight * values[k];
            }
        }
    }

    /// <summary>
    /// Where the smallest block on the diagonal that begins at <paramref name="start"/> ends, for a symmetric matrix.
    /// </summary>
    [MethodImpl(Tuning.Hot)]
    public int EndOfBlock(int start)
    {
        int end = start + 1;
        for (int i = start; i < end; i++)
        {
            foreach (int column in ColumnsOf(i))
                end = Math.Max(end, column + 1);
        }

        return end;
    }

    [MethodImpl(Tuning.Hot)]
    private unsafe void MultiplyPart(Part part)
    {
        for ((int i, int end) = part.Of(Rows); i < end; i++)
            _kernels.MixRows(_result[i], ColumnsOf(i), ValuesOf(i), _source.First, _source.Stride);
    }
}
