using System.Runtime.Intrinsics;

namespace RfddlFast.Simd;

/// <summary>The loops that turn rows of pixels into rows of one channel's floats. None reads past a row's last pixel.</summary>
internal static unsafe class ChannelRows<TLanes>
    where TLanes : struct, IPixelLanes<TLanes>
{
    /// <summary>
    /// Packs the red, green and blue bytes of rows at least a register wide, and spoils up to a register after them. Returns
    /// whether every fourth byte was 255.
    /// </summary>
    [MethodImpl(Tuning.Leaf)]
    public static bool PackRgb<TPixel>(byte* row, nint stride, nint width, int height, Vector128<byte> order, byte* packed)
        where TPixel : struct, IPixel
    {
        TLanes alphas = TLanes.Broadcast(-1);
        for (int y = 0; y < height; y++, row += stride, packed += 3 * width)
        {
            for (nint start = 0; start < width; start += TLanes.Count)
            {
                nint x = Math.Min(start, width - TLanes.Count);
                TLanes pixels = TPixel.Bytes == 3 ? TLanes.LoadTriples(row + 3 * x) : TLanes.Load(row + 4 * x);
                alphas &= pixels;
                TLanes.Store(packed + 3 * x, TLanes.PickTriples(pixels, order));
            }
        }

        return TLanes.IsOpaque(alphas);
    }

    /// <summary>Writes value · scale + shift, held between 0 and a limit, for rows at least a register wide.</summary>
    public readonly struct Convert(
        byte* first, nint stride, nint width, int height, float scale, float shift, float limit, float* levels) : IChannelPass
    {
        [MethodImpl(Tuning.Leaf)]
        public void Run<TPixel>(in PixelChannel channel)
            where TPixel : struct, IPixel
        {
            var decoder = new ChannelDecoder<TLanes, TPixel>(channel);
            TLanes factor = TLanes.Broadcast(scale), addend = TLanes.Broadcast(shift), highest = TLanes.Broadcast(limit);
            byte* row = first;
            float* result = levels;
            nint last = width - TLanes.Count;
            for (int y = 0; y < height; y++, row += stride, result += width)
            {
                for (nint x = 0; x < last; x += TLanes.Count)
                {
                    TLanes values = decoder.Read(row + x * TPixel.Bytes);
                    TLanes.Store(result + x, TLanes.Clamp(TLanes.MultiplyAdd(values, factor, addend), highest));
                }

                TLanes rest = decoder.Read(row + last * TPixel.Bytes);
                TLanes.Store(result + last, TLanes.Clamp(TLanes.MultiplyAdd(rest, factor, addend), highest));
            }
        }
    }

    /// <summary>Writes the weighted sum of some rows. The result has room for a register at least.</summary>
    public readonly struct Blend(PixelPlane plane, int firstRow, int rows, float* weights, nint width, float* result)
        : IChannelPass
    {
        [MethodImpl(Tuning.Leaf)]
        public void Run<TPixel>(in PixelChannel channel)
            where TPixel : struct, IPixel
        {
            if (width < TLanes.Count)
            {
                RunNarrow<TPixel>(channel);
                return;
            }

            var decoder = new ChannelDecoder<TLanes, TPixel>(channel);
            (PixelPlane source, int top, int count) = (plane, firstRow, rows);
            float* ofRows = weights;
            nint last = width - TLanes.Count;
            for (nint start = 0; start < width; start += 2 * TLanes.Count)
            {
                nint leftAt = Math.Min(start, last), rightAt = Math.Min(start + TLanes.Count, last);
                TLanes left = default, right = default;
                for (int i = 0; i < count; i++)
                {
                    byte* row = source.Row(top + i);
                    TLanes weight = TLanes.Broadcast(ofRows[i]);
                    left = TLanes.MultiplyAdd(decoder.Read(row + leftAt * TPixel.Bytes), weight, left);
                    right = TLanes.MultiplyAdd(decoder.Read(row + rightAt * TPixel.Bytes), weight, right);
                }

                TLanes.Store(result + leftAt, left);
                TLanes.Store(result + rightAt, right);
            }
        }

        /// <summary>A row that does not fill a register is read from a copy.</summary>
        [MethodImpl(Tuning.Leaf)]
        private void RunNarrow<TPixel>(in PixelChannel channel)
            where TPixel : struct, IPixel
        {
            var decoder = new ChannelDecoder<TLanes, TPixel>(channel);
            byte* copy = stackalloc byte[Tuning.Alignment];
            TLanes total = default;
            for (int i = 0; i < rows; i++)
            {
                Unsafe.CopyBlockUnaligned(copy, plane.Row(firstRow + i), (uint)(width * TPixel.Bytes));
                total = TLanes.MultiplyAdd(decoder.Read(copy), TLanes.Broadcast(weights[i]), total);
            }

            TLanes.Store(result, total);
        }
    }

    /// <summary>Joins the two rows of bytes that a band's sums were split into. All three rows have room to spare.</summary>
    public readonly struct Join(byte* high, byte* low, nint width, float* result) : IChannelPass
    {
        [MethodImpl(Tuning.Leaf)]
        public void Run<TPixel>(in PixelChannel channel)
            where TPixel : struct, IPixel
        {
            var decoder = new ChannelDecoder<TLanes, TPixel>(channel);
            TLanes ofHigh = TLanes.Broadcast(256f / BandPlan.UnitsPerLevel);
            TLanes ofLow = TLanes.Broadcast(1f / BandPlan.UnitsPerLevel);
            TLanes floor = TLanes.Broadcast(-(float)BandShrinker<TLanes>.Floor * channel.Total);
            byte* highs = high, lows = low;
            for (float* at = result, end = result + width; at < end; at += TLanes.Count)
            {
                TLanes coarse = TLanes.MultiplyAdd(decoder.Read(highs), ofHigh, floor);
                TLanes.Store(at, TLanes.MultiplyAdd(decoder.Read(lows), ofLow, coarse));
                highs += TLanes.Count * TPixel.Bytes;
                lows += TLanes.Count * TPixel.Bytes;
            }
        }
    }
}
