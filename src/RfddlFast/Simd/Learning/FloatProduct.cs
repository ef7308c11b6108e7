namespace RfddlFast.Simd;

/// <summary>
/// Products of small float32 matrices, which stay in L2 and so are not packed. The left factor is only broadcast from, so it
/// may lie either way round. A tile is six rows of up to four registers.
/// </summary>
internal static unsafe class FloatProduct<TLanes>
    where TLanes : struct, ILanes<TLanes, float>
{
    private const int TileRows = 6;

    /// <summary>result = left · right, where left's element (i, k) lies at i × <paramref name="down"/> + k × along.</summary>
    [MethodImpl(Tuning.Leaf)]
    public static void Multiply(float* left, nint down, nint along, in FloatMatrix right, in FloatMatrix result)
    {
        int most = TLanes.Registers >= 32 ? 4 : 2;
        for (int column = 0, registers; column < result.Width; column += registers * TLanes.Count)
        {
            registers = Math.Min(most, (result.Width - column) / TLanes.Count);
            var panel = new Panel(down, along, right.First + column, right.Stride, right.Rows, result.Stride);
            for (int row = 0; row < result.Rows; row += TileRows)
            {
                float* from = left + row * down, to = result[row] + column;
                int last = Math.Min(TileRows, result.Rows - row) - 1;
                if (registers == 4)
                    Tile<Four>(panel, from, last, to);
                else if (registers == 3)
                    Tile<Three>(panel, from, last, to);
                else if (registers == 2)
                    Tile<Two>(panel, from, last, to);
                else
                    Tile<One>(panel, from, last, to);
            }
        }
    }

    /// <summary>Rows past the last repeat it, and write the same result again.</summary>
    [MethodImpl(Tuning.Leaf)]
    private static void Tile<TWidth>(in Panel panel, float* left, int last, float* result)
        where TWidth : struct, IConstant
    {
        Sums<TWidth> a = default, b = default, c = default, d = default, e = default, f = default;
        nint second = Math.Min(1, last) * panel.Down, third = Math.Min(2, last) * panel.Down;
        nint fourth = Math.Min(3, last) * panel.Down, fifth = Math.Min(4, last) * panel.Down, sixth = last * panel.Down;
        nint along = panel.Along, stride = panel.RightStride;
        for (float* right = panel.Right, end = right + panel.Depth * stride; right < end; right += stride, left += along)
        {
            TLanes w = TLanes.Load(right);
            TLanes x = TWidth.Value > 1 ? TLanes.Load(right + TLanes.Count) : default;
            TLanes y = TWidth.Value > 2 ? TLanes.Load(right + 2 * TLanes.Count) : default;
            TLanes z = TWidth.Value > 3 ? TLanes.Load(right + 3 * TLanes.Count) : default;
            a.Add(left[0], w, x, y, z);
            b.Add(left[second], w, x, y, z);
            c.Add(left[third], w, x, y, z);
            d.Add(left[fourth], w, x, y, z);
            e.Add(left[fifth], w, x, y, z);
            f.Add(left[sixth], w, x, y, z);
        }

        a.Store(result);
        b.Store(result + Math.Min(1, last) * panel.ResultStride);
        c.Store(result + Math.Min(2, last) * panel.ResultStride);
        d.Store(result + Math.Min(3, last) * panel.ResultStride);
        e.Store(result + Math.Min(4, last) * panel.ResultStride);
        f.Store(result + last * panel.ResultStride);
    }

    private readonly struct Panel(nint down, nint along, float* right, nint rightStride, nint depth, nint resultStride)
    {
        public readonly nint Down = down, Along = along, RightStride = rightStride, Depth = depth, ResultStride = resultStride;
        public readonly float* Right = right;
    }

    /// <summary>One row of a tile, which stays in registers.</summary>
    private struct Sums<TWidth>
        where TWidth : struct, IConstant
    {
        private TLanes _w, _x, _y, _z;

        [MethodImpl(Tuning.Inline)]
        public void Add(float factor, TLanes w, TLanes x, TLanes y, TLanes z)
        {
            TLanes factors = TLanes.Broadcast(factor);
            _w = TLanes.MultiplyAdd(factors, w, _w);
            if (TWidth.Value > 1)
                _x = TLanes.MultiplyAdd(factors, x, _x);
            if (TWidth.Value > 2)
                _y = TLanes.MultiplyAdd(factors, y, _y);
            if (TWidth.Value > 3)
                _z = TLanes.MultiplyAdd(factors, z, _z);
        }

        [MethodImpl(Tuning.Inline)]
        public readonly void Store(float* row)
        {
            TLanes.Store(row, _w);
            if (TWidth.Value > 1)
                TLanes.Store(row + TLanes.Count, _x);
            if (TWidth.Value > 2)
                TLanes.Store(row + 2 * TLanes.Count, _y);
            if (TWidth.Value > 3)
                TLanes.Store(row + 3 * TLanes.Count, _z);
        }
    }
}
