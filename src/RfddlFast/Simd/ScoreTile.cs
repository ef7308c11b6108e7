using System.Runtime.Intrinsics;

namespace RfddlFast.Simd;

/// <summary>Dot products of a sample with a tile of four classes, whose weights are interleaved register by register into one stream.</summary>
internal static unsafe class ScoreTile<TLanes>
    where TLanes : struct, ILanes<TLanes, float>
{
    public const int Classes = 4;

    /// <summary>
    /// The float32 pass over a tile of <typeparamref name="TClasses"/> classes, two registers of features at a time.
    /// The weights are padded with zeros to that, and the sample is not. With <paramref name="measure"/> it also adds up ‖x‖².
    /// </summary>
    [MethodImpl(Tuning.Inline)]
    public static Vector128<float> Dots<TClasses>(float* weights, float* x, int length, bool measure, out float squares)
        where TClasses : struct, IConstant
    {
        int width = TLanes.Count, step = TClasses.Value * width;
        TLanes a = default, b = default, c = default, d = default, e = default, f = default, g = default, h = default;
        TLanes evenSquares = default, oddSquares = default;
        for (; length >= 2 * width; length -= 2 * width, x += 2 * width, weights += 2 * step)
        {
            Add<TClasses>(weights, TLanes.Load(x), measure, ref evenSquares, ref a, ref b, ref c, ref d);
            Add<TClasses>(weights + step, TLanes.Load(x + width), measure, ref oddSquares, ref e, ref f, ref g, ref h);
        }

        if (length > 0)
            Add<TClasses>(weights, TLanes.LoadFirst(x, Math.Min(length, width)), measure, ref evenSquares, ref a, ref b, ref c, ref d);
        if (length > width)
            Add<TClasses>(weights + step, TLanes.LoadFirst(x + width, length - width), measure, ref oddSquares, ref e, ref f, ref g, ref h);
        squares = measure ? TLanes.Sum(evenSquares + oddSquares) : 0;
        return TLanes.SumFour<float>(a + e, b + f, c + g, d + h);
    }

    /// <summary>
    /// The int16 pass over every tile, for one sample or for two whose registers alternate. Integer sums are exact,
    /// so pairing changes no result. The second sample's products follow the first's.
    /// </summary>
    [MethodImpl(Tuning.Hot)]
    public static void QuantisedDots<TSamples>(float* weights, float* samples, int registers, int tiles, int* dots)
        where TSamples : struct, IConstant
    {
        int width = TLanes.Count;
        float* end = samples + (nint)registers * TSamples.Value * width;
        for (nint tile = 0; tile < tiles; tile++, dots += Classes)
        {
            TLanes a = default, b = default, c = default, d = default, e = default, f = default, g = default, h = default;
            for (float* x = samples; x < end; x += TSamples.Value * width, weights += Classes * width)
            {
                TLanes first = TLanes.Load(x), second = TSamples.Value > 1 ? TLanes.Load(x + width) : default;
                AddQuantised<TSamples>(weights, first, second, ref a, ref e);
                AddQuantised<TSamples>(weights + width, first, second, ref b, ref f);
                AddQuantised<TSamples>(weights + 2 * width, first, second, ref c, ref g);
                AddQuantised<TSamples>(weights + 3 * width, first, second, ref d, ref h);
            }

            TLanes.SumFour<int>(a, b, c, d).Store(dots);
            if (TSamples.Value > 1)
                TLanes.SumFour<int>(e, f, g, h).Store(dots + (nint)tiles * Classes);
        }
    }

    [MethodImpl(Tuning.Inline)]
    private static void Add<TClasses>(float* weights, TLanes x, bool measure, ref TLanes squares, ref TLanes a, ref TLanes b, ref TLanes c, ref TLanes d)
        where TClasses : struct, IConstant
    {
        if (measure)
            squares = TLanes.MultiplyAdd(x, x, squares);
        a = TLanes.MultiplyAdd(x, TLanes.Load(weights), a);
        if (TClasses.Value > 1)
            b = TLanes.MultiplyAdd(x, TLanes.Load(weights + TLanes.Count), b);
        if (TClasses.Value > 2)
            c = TLanes.MultiplyAdd(x, TLanes.Load(weights + 2 * TLanes.Count), c);
        if (TClasses.Value > 3)
            d = TLanes.MultiplyAdd(x, TLanes.Load(weights + 3 * TLanes.Count), d);
    }

    [MethodImpl(Tuning.Inline)]
    private static void AddQuantised<TSamples>(float* weights, TLanes first, TLanes second, ref TLanes firstTotal, ref TLanes secondTotal)
        where TSamples : struct, IConstant
    {
        firstTotal = TLanes.MultiplyAddInt16(first, TLanes.Load(weights), firstTotal);
        if (TSamples.Value > 1)
            secondTotal = TLanes.MultiplyAddInt16(second, TLanes.Load(weights), secondTotal);
    }
}
