using RfddlFast.Simd;

namespace RfddlFast.LinearAlgebra.Managed;

/// <summary>
/// A triangular solve at the speed of a product. The triangle is packed once. Each strip of right sides is then solved
/// where it lies packed, a tile at a time: the product tile subtracts the rows already solved, and a small substitution ends it.
/// </summary>
internal static unsafe class PackedTriangle<TLanes>
    where TLanes : struct, ILanes<TLanes, double>
{
    private static int Height => ProductTile<TLanes>.Rows;

    private static int Width => ProductTile<TLanes>.Columns;

    [MethodImpl(Tuning.Hot)]
    public static void Solve(Operand upper, Matrix rightSides, double* panels, double* strip)
    {
        int order = upper.Rows, tiles = (order + Height - 1) / Height;
        bool forward = upper.IsTransposed;
        Pack(upper, tiles, panels);
        for (int column = 0; column < rightSides.Columns; column += Width)
        {
            Matrix part = rightSides.ColumnRange(column, Math.Min(Width, rightSides.Columns - column));
            Packing<TLanes>.Right(part, strip);
            new Span<double>(strip + order * Width, (tiles * Height - order) * Width).Clear();
            double* panel = panels;
            for (int step = 0; step < tiles; step++)
            {
                (int row, int rows, int solved, int depth) = Tile(step, tiles, order, forward);
                double* tile = strip + row * Width;
                ProductTile<TLanes>.Multiply(
                    part.Columns, depth, panel, strip + solved * Width, tile, Width, -1, accumulate: true);
                panel += depth * Height;
                Substitute(panel, tile, part.At(row, 0), part.Stride, rows, part.Columns, forward);
                panel += Height * Height;
            }
        }
    }

    /// <summary>The rows of a step's tile, and the run of rows solved before it.</summary>
    [MethodImpl(Tuning.Inline)]
    private static (int Row, int Rows, int Solved, int Depth) Tile(int step, int tiles, int order, bool forward)
    {
        int row = (forward ? step : tiles - 1 - step) * Height, rows = Math.Min(Height, order - row);
        return forward ? (row, rows, 0, row) : (row, rows, row + rows, order - row - rows);
    }

    /// <summary>For each step: its panel, then its diagonal tile, negated, with reciprocals on the diagonal.</summary>
    [MethodImpl(Tuning.Hot)]
    private static void Pack(Operand upper, int tiles, double* panel)
    {
        for (int step = 0; step < tiles; step++)
        {
            (int row, int rows, int solved, int depth) = Tile(step, tiles, upper.Rows, upper.IsTransposed);
            Packing<TLanes>.Left(upper.Slice(row, solved, rows, depth), panel);
            panel += depth * Height;
            for (int i = 0; i < rows; i++)
            {
                double* stored = upper.Stored.At(row + i, row);
                panel[i * Height + i] = 1 / stored[i];
                for (int k = i + 1; k < rows; k++)
                    panel[i * Height + k] = panel[k * Height + i] = -stored[k];
            }

            panel += Height * Height;
        }
    }

    [MethodImpl(Tuning.Hot)]
    private static void Substitute(
        double* diagonal, double* tile, double* result, nint stride, int rows, int columns, bool forward)
    {
        nint first = forward ? 0 : rows - 1, direction = forward ? 1 : -1, lanes = TLanes.Count;
        for (nint i = first; rows > 0; rows--, i += direction)
        {
            double* row = tile + i * Width, weights = diagonal + i * Height;
            TLanes a = TLanes.Load(row), b = TLanes.Load(row + lanes), c = TLanes.Load(row + 2 * lanes);
            for (nint k = first; k != i; k += direction)
            {
                double* solved = tile + k * Width;
                TLanes weight = TLanes.Broadcast(weights[k]);
                a = TLanes.MultiplyAdd(weight, TLanes.Load(solved), a);
                b = TLanes.MultiplyAdd(weight, TLanes.Load(solved + lanes), b);
                c = TLanes.MultiplyAdd(weight, TLanes.Load(solved + 2 * lanes), c);
            }

            TLanes reciprocal = TLanes.Broadcast(weights[i]);
            Write(row, result + i * stride, a * reciprocal, columns);
            Write(row + lanes, result + i * stride + lanes, b * reciprocal, columns - TLanes.Count);
            Write(row + 2 * lanes, result + i * stride + 2 * lanes, c * reciprocal, columns - 2 * TLanes.Count);
        }
    }

    [MethodImpl(Tuning.Inline)]
    private static void Write(double* packed, double* result, TLanes value, int wanted)
    {
        TLanes.Store(packed, value);
        if (wanted >= TLanes.Count)
            TLanes.Store(result, value);
        else if (wanted > 0)
            TLanes.StoreFirst(result, value, wanted);
    }
}
