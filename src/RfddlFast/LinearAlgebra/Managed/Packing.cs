using RfddlFast.Simd;

namespace RfddlFast.LinearAlgebra.Managed;

/// <summary>Copies operands into the order in which <see cref="ProductTile{TLanes}"/> reads them.</summary>
internal static unsafe class Packing<TLanes>
    where TLanes : struct, ILanes<TLanes, double>
{
    /// <summary>Packs a left operand as panels of one tile's rows.</summary>
    [MethodImpl(Tuning.Leaf)]
    public static void Left(Operand block, double* panels) => Pack(block, panels, ProductTile<TLanes>.Rows);

    /// <summary>Packs a right operand as panels of one tile's columns.</summary>
    [MethodImpl(Tuning.Leaf)]
    public static void Right(Operand block, double* panels) => Pack(block.T, panels, ProductTile<TLanes>.Columns);

    /// <summary>
    /// Each panel holds <paramref name="height"/> rows, column after column. The last one is padded with zeros.
    /// </summary>
    [MethodImpl(Tuning.Inline)]
    private static void Pack(Operand block, double* panels, int height)
    {
        Matrix stored = block.Stored;
        int depth = block.Columns, whole = block.Rows / height * height, rest = block.Rows - whole;
        nint panelSize = (nint)height * depth;
        double* last = panels + (nint)whole * depth;
        if (rest > 0)
            new Span<double>(last, (int)panelSize).Clear();

        if (!block.IsTransposed)
        {
            for (int row = 0; row < block.Rows; row += height, panels += panelSize)
                Transposition.Copy(stored.At(row, 0), stored.Stride, panels, height, Math.Min(height, block.Rows - row), depth);
            return;
        }

        // A few source rows at a time: reads stay sequential, and writes fill whole cache lines.
        const int Run = 8;
        for (int start = 0; start < depth; start += Run)
        {
            int count = Math.Min(Run, depth - start);
            double* from = stored.At(start, 0), to = panels + start * height;
            for (double* end = from + whole; from < end; from += height, to += panelSize)
            {
                for (nint k = 0; k < count; k++)
                    CopyRun(from + k * stored.Stride, Run * stored.Stride, to + k * height, height);
            }

            for (nint k = 0; k < count; k++)
            {
                for (int i = 0; i < rest; i++)
                    to[k * height + i] = from[k * stored.Stride + i];
            }
        }
    }

    [MethodImpl(Tuning.Inline)]
    private static void CopyRun(double* from, nint ahead, double* to, int length)
    {
        for (int i = 0; i < length; i += TLanes.Count)
        {
            Cache.Fetch(from + ahead + i);
            TLanes.Store(to + i, TLanes.Load(from + i));
        }
    }
}
