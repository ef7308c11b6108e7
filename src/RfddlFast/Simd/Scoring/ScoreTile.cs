using System.Runtime.Intrinsics;

namespace RfddlFast.Simd;

/// <summary>
/// The float32 pass: dot products of a sample with up to twelve classes, whose weights are interleaved register by register
/// into one stream. Each class has one accumulator, so its sum is the same in a tile of any size.
/// </summary>
internal static unsafe class ScoreTile<TLanes>
    where TLanes : struct, ILanes<TLanes, float>
{
    /// <summary>With the sample and its squares, this fills the 16 registers of the smallest instruction set.</summary>
    public const int MostClasses = 12;

    /// <summary>
    /// Writes the products of an even number of classes, padded to fours with zeros, and returns ‖x‖². Each register of
    /// features has its weights <paramref name="step"/> floats after the last. They are padded with zeros, and the sample is not.
    /// </summary>
    [MethodImpl(Tuning.Inline)]
    public static float Dots(int classes, float* weights, nint step, float* x, int length, float* dots) => (classes >> 1) switch
    {
        1 => Dots<One>(weights, step, x, length, dots),
        2 => Dots<Two>(weights, step, x, length, dots),
        3 => Dots<Three>(weights, step, x, length, dots),
        4 => Dots<Four>(weights, step, x, length, dots),
        5 => Dots<Five>(weights, step, x, length, dots),
        _ => Dots<Six>(weights, step, x, length, dots),
    };

    /// <summary>The same for a block of rows, with no call between them, so that one row's sums overlap the next one's.</summary>
    [MethodImpl(Tuning.Inline)]
    public static void Dots(int classes, float* weights, nint step, in RowBlock block, float* dots)
    {
        switch (classes >> 1)
        {
            case 1: Dots<One>(weights, step, block, dots); break;
            case 2: Dots<Two>(weights, step, block, dots); break;
            case 3: Dots<Three>(weights, step, block, dots); break;
            case 4: Dots<Four>(weights, step, block, dots); break;
            case 5: Dots<Five>(weights, step, block, dots); break;
            default: Dots<Six>(weights, step, block, dots); break;
        }
    }

    [MethodImpl(Tuning.Leaf)]
    private static void Dots<TPairs>(float* weights, nint step, in RowBlock block, float* dots)
        where TPairs : struct, IConstant
    {
        RowBlock rows = block;
        float* x = rows.First;
        for (int i = 0; i < rows.Count; i++, x += rows.Stride, dots += rows.DotsStride)
            rows.Squares[i] = OneRow<TPairs>(weights, step, x, rows.Length, dots);
    }

    [MethodImpl(Tuning.Leaf)]
    private static float Dots<TPairs>(float* weights, nint step, float* x, int length, float* dots)
        where TPairs : struct, IConstant => OneRow<TPairs>(weights, step, x, length, dots);

    [MethodImpl(Tuning.Inline)]
    private static float OneRow<TPairs>(float* weights, nint step, float* x, int length, float* dots)
        where TPairs : struct, IConstant
    {
        TLanes a = default, b = default, c = default, d = default, e = default, f = default;
        TLanes g = default, h = default, i = default, j = default, k = default, l = default, squares = default;
        nint width = TLanes.Count;
        for (; length > 0; length -= TLanes.Count, x += width, weights += step)
        {
            TLanes value = length >= TLanes.Count ? TLanes.Load(x) : TLanes.LoadFirst(x, length);
            squares = TLanes.MultiplyAdd(value, value, squares);
            AddPair(weights, value, ref a, ref b);
            if (TPairs.Value > 1)
                AddPair(weights + 2 * width, value, ref c, ref d);
            if (TPairs.Value > 2)
                AddPair(weights + 4 * width, value, ref e, ref f);
            if (TPairs.Value > 3)
                AddPair(weights + 6 * width, value, ref g, ref h);
            if (TPairs.Value > 4)
                AddPair(weights + 8 * width, value, ref i, ref j);
            if (TPairs.Value > 5)
                AddPair(weights + 10 * width, value, ref k, ref l);
        }

        TLanes.SumFour<float>(a, b, c, d).Store(dots);
        if (TPairs.Value > 2)
            TLanes.SumFour<float>(e, f, g, h).Store(dots + 4);
        if (TPairs.Value > 4)
            TLanes.SumFour<float>(i, j, k, l).Store(dots + 8);
        return TLanes.Sum(squares);
    }

    [MethodImpl(Tuning.Inline)]
    private static void AddPair(float* weights, TLanes value, ref TLanes first, ref TLanes second)
    {
        TLanes.AddProduct(ref first, value, weights);
        TLanes.AddProduct(ref second, value, weights + TLanes.Count);
    }
}
