using RfddlFast.Simd;

namespace RfddlFast.LinearAlgebra.Managed;

/// <summary>
/// The blocking of a matrix product. A left panel stays in L1 while the right block streams past it from L2,
/// so the result is walked along its rows.
/// </summary>
internal readonly unsafe struct PackedProduct<TLanes>(double* leftPanels, double* rightPanels, double factor, bool upperOnly)
    where TLanes : struct, ILanes<TLanes, double>
{
    [MethodImpl(Tuning.Hot)]
    public void Run(Operand left, Operand right, Matrix result, bool accumulate, CancellationToken cancellation)
    {
        int depthStep = EvenStep(left.Columns, Tuning.PanelDepth), rowStep = EvenStep(result.Rows, Tuning.BlockRows);
        for (int row = 0; row < result.Rows; row += rowStep)
        {
            int rows = Math.Min(rowStep, result.Rows - row);
            for (int k = 0; k < left.Columns; k += depthStep)
            {
                int depth = Math.Min(depthStep, left.Columns - k);
                Packing<TLanes>.Left(left.Slice(row, k, rows, depth), leftPanels);
                for (int column = upperOnly ? row : 0; column < result.Columns; column += Tuning.BlockColumns)
                {
                    cancellation.ThrowIfCancellationRequested();
                    int columns = Math.Min(Tuning.BlockColumns, result.Columns - column);
                    Packing<TLanes>.Right(right.Slice(k, column, depth, columns), rightPanels);
                    MultiplyBlock(
                        result.Slice(row, column, rows, columns), depth, upperOnly ? column - row : rows, accumulate || k > 0);
                }
            }
        }
    }

    // Equal blocks, so that the last is not a sliver.
    private static int EvenStep(int length, int most)
    {
        int blocks = Math.Max(1, (length + most - 1) / most);
        return ((length + blocks - 1) / blocks + 7) & ~7;
    }

    /// <summary>Multiplies the packed panels. Element (i, j) is wanted only if i ≤ j + <paramref name="diagonal"/>.</summary>
    [MethodImpl(Tuning.Hot)]
    private void MultiplyBlock(Matrix block, int depth, int diagonal, bool accumulate)
    {
        int height = ProductTile<TLanes>.Rows, width = ProductTile<TLanes>.Columns;
        double* edge = stackalloc double[height * width];
        for (int i = 0; i < Math.Min(block.Rows, diagonal + block.Columns); i += height)
        {
            int rows = Math.Min(height, block.Rows - i), firstWanted = Math.Max(0, i - diagonal) / TLanes.Count * TLanes.Count;
            double* left = leftPanels + (nint)i * depth;
            for (int panel = firstWanted / width * width; panel < block.Columns; panel += width)
            {
                int j = Math.Max(panel, firstWanted), columns = Math.Min(panel + width, block.Columns) - j;
                double* right = rightPanels + (nint)panel * depth + (j - panel);
                if (rows == height && columns % TLanes.Count == 0)
                {
                    ProductTile<TLanes>.Multiply(columns, depth, left, right, block.At(i, j), block.Stride, factor, accumulate);
                    continue;
                }

                ProductTile<TLanes>.Multiply(columns, depth, left, right, edge, width, factor, accumulate: false);
                WriteEdge(edge, block.At(i, j), block.Stride, rows, columns, accumulate);
            }
        }
    }

    [MethodImpl(Tuning.Hot)]
    private static void WriteEdge(double* tile, double* result, nint stride, int rows, int columns, bool accumulate)
    {
        for (; rows > 0; rows--, tile += ProductTile<TLanes>.Columns, result += stride)
        {
            for (int j = 0; j < columns; j += TLanes.Count)
            {
                int count = Math.Min(TLanes.Count, columns - j);
                TLanes value = TLanes.Load(tile + j);
                TLanes.StoreFirst(result + j, accumulate ? value + TLanes.LoadFirst(result + j, count) : value, count);
            }
        }
    }
}
