using System.Runtime.Intrinsics;

namespace RfddlFast.Simd;

/// <summary>
/// The int16 pass, over tiles of four classes whose weights are interleaved register by register. It is bound by its loads,
/// so each load serves twice: one sample meets two tiles at a time, or two samples meet one. Integer sums are exact either way.
/// </summary>
internal static unsafe class QuantisedTile<TLanes>
    where TLanes : struct, ILanes<TLanes, float>
{
    public const int Classes = 4;

    [MethodImpl(Tuning.Leaf)]
    public static void Dots(float* weights, float* sample, nint registers, nint tiles, int* dots)
    {
        nint width = TLanes.Count, tileSize = registers * Classes * width;
        float* end = sample + registers * width;
        bool inL1 = tiles * tileSize * sizeof(float) <= Tuning.TwoStreamBytes;
        for (; inL1 && tiles > 1; tiles -= 2, weights += tileSize, dots += 2 * Classes)
        {
            TLanes a = default, b = default, c = default, d = default, e = default, f = default, g = default, h = default;
            for (float* x = sample, next = weights + tileSize;
                x < end;
                x += width, weights += Classes * width, next += Classes * width)
            {
                TLanes value = TLanes.Load(x);
                Add(value, weights, ref a, ref b, ref c, ref d);
                Add(value, next, ref e, ref f, ref g, ref h);
            }

            TLanes.SumFour<int>(a, b, c, d).Store(dots);
            TLanes.SumFour<int>(e, f, g, h).Store(dots + Classes);
        }

        for (; tiles > 0; tiles--, dots += Classes)
        {
            TLanes a = default, b = default, c = default, d = default;
            for (float* x = sample; x < end; x += width, weights += Classes * width)
                Add(TLanes.Load(x), weights, ref a, ref b, ref c, ref d);
            TLanes.SumFour<int>(a, b, c, d).Store(dots);
        }
    }

    /// <summary>
    /// For two samples whose registers alternate; the second one's products follow the first's.
    /// It also prefetches <paramref name="upcoming"/> into the cache as it goes.
    /// </summary>
    [MethodImpl(Tuning.Leaf)]
    public static void PairDots(
        float* weights, float* samples, nint registers, nint tiles, int* dots, byte* upcoming, nint upcomingBytes)
    {
        nint width = TLanes.Count, pace = Math.Min(2 * Tuning.Alignment, upcomingBytes / (registers * tiles) + 1);
        float* end = samples + registers * 2 * width;
        for (nint tile = 0; tile < tiles; tile++, dots += Classes)
        {
            TLanes a = default, b = default, c = default, d = default, e = default, f = default, g = default, h = default;
            for (float* x = samples; x < end; x += 2 * width, weights += Classes * width, upcoming += pace)
            {
                Cache.Fetch(upcoming);
                Cache.Fetch(upcoming + Tuning.Alignment);
                TLanes first = TLanes.Load(x), second = TLanes.Load(x + width);
                AddBoth(TLanes.Load(weights), first, second, ref a, ref e);
                AddBoth(TLanes.Load(weights + width), first, second, ref b, ref f);
                AddBoth(TLanes.Load(weights + 2 * width), first, second, ref c, ref g);
                AddBoth(TLanes.Load(weights + 3 * width), first, second, ref d, ref h);
            }

            TLanes.SumFour<int>(a, b, c, d).Store(dots);
            TLanes.SumFour<int>(e, f, g, h).Store(dots + tiles * Classes);
        }
    }

    [MethodImpl(Tuning.Inline)]
    private static void Add(TLanes value, float* weights, ref TLanes a, ref TLanes b, ref TLanes c, ref TLanes d)
    {
        TLanes.AddInt16Products(ref a, value, weights);
        TLanes.AddInt16Products(ref b, value, weights + TLanes.Count);
        TLanes.AddInt16Products(ref c, value, weights + 2 * TLanes.Count);
        TLanes.AddInt16Products(ref d, value, weights + 3 * TLanes.Count);
    }

    [MethodImpl(Tuning.Inline)]
    private static void AddBoth(TLanes weights, TLanes first, TLanes second, ref TLanes firstTotal, ref TLanes secondTotal)
    {
        firstTotal = TLanes.MultiplyAddInt16(first, weights, firstTotal);
        secondTotal = TLanes.MultiplyAddInt16(second, weights, secondTotal);
    }
}
