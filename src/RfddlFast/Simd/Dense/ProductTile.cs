using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;

namespace RfddlFast.Simd;

/// <summary>
/// The micro-kernel of every managed product and solve. A tile is three registers wide, and as tall as the register
/// file allows: 8 × 24 on AVX-512, 4 × 12 on AVX2, 8 × 6 on NEON and 4 × 6 elsewhere.
/// </summary>
internal static unsafe class ProductTile<TLanes>
    where TLanes : struct, ILanes<TLanes, double>
{
    public static int Rows
    {
        [MethodImpl(Tuning.Inline)]
        get => TLanes.Registers >= 32 ? 8 : 4;
    }

    public static int Columns
    {
        [MethodImpl(Tuning.Inline)]
        get => 3 * TLanes.Count;
    }

    /// <summary>
    /// result = factor · left · right, added to what is there if <paramref name="accumulate"/>. Both panels are packed depth
    /// first. Only the registers that cover <paramref name="columns"/> are computed, and they are written whole.
    /// </summary>
    [MethodImpl(Tuning.Inline)]
    public static void Multiply(
        int columns, nint depth, double* left, double* right, double* result, nint stride, double factor, bool accumulate)
    {
        if (columns > 2 * TLanes.Count)
            Multiply<Three>(depth, left, right, result, stride, factor, accumulate);
        else if (columns > TLanes.Count)
            Multiply<Two>(depth, left, right, result, stride, factor, accumulate);
        else
            Multiply<One>(depth, left, right, result, stride, factor, accumulate);
    }

    [MethodImpl(Tuning.Leaf)]
    private static void Multiply<TWidth>(
        nint depth, double* left, double* right, double* result, nint stride, double factor, bool accumulate)
        where TWidth : struct, IConstant
    {
        for (double* row = result, end = result + Rows * stride; row < end; row += stride)
        {
            for (int column = 0; column < TWidth.Value * TLanes.Count; column += 8)
                Cache.Fetch(row + column);
        }

        TLanes a0 = default, a1 = default, a2 = default, b0 = default, b1 = default, b2 = default;
        TLanes c0 = default, c1 = default, c2 = default, d0 = default, d1 = default, d2 = default;
        TLanes e0 = default, e1 = default, e2 = default, f0 = default, f1 = default, f2 = default;
        TLanes g0 = default, g1 = default, g2 = default, h0 = default, h1 = default, h2 = default;
        for (; depth > 0; depth--, left += Rows, right += Columns)
        {
            Cache.Fetch(left + Tuning.PanelLookahead);
            TLanes x = TLanes.Load(right);
            TLanes y = TWidth.Value > 1 ? TLanes.Load(right + TLanes.Count) : default;
            TLanes z = TWidth.Value > 2 ? TLanes.Load(right + 2 * TLanes.Count) : default;
            Update<TWidth>(left[0], x, y, z, ref a0, ref a1, ref a2);
            Update<TWidth>(left[1], x, y, z, ref b0, ref b1, ref b2);
            Update<TWidth>(left[2], x, y, z, ref c0, ref c1, ref c2);
            Update<TWidth>(left[3], x, y, z, ref d0, ref d1, ref d2);
            if (Rows > 4)
            {
                Update<TWidth>(left[4], x, y, z, ref e0, ref e1, ref e2);
                Update<TWidth>(left[5], x, y, z, ref f0, ref f1, ref f2);
                Update<TWidth>(left[6], x, y, z, ref g0, ref g1, ref g2);
                Update<TWidth>(left[7], x, y, z, ref h0, ref h1, ref h2);
            }
        }

        TLanes scale = TLanes.Broadcast(factor);
        Write<TWidth>(result, scale, accumulate, a0, a1, a2);
        Write<TWidth>(result += stride, scale, accumulate, b0, b1, b2);
        Write<TWidth>(result += stride, scale, accumulate, c0, c1, c2);
        Write<TWidth>(result += stride, scale, accumulate, d0, d1, d2);
        if (Rows > 4)
        {
            Write<TWidth>(result += stride, scale, accumulate, e0, e1, e2);
            Write<TWidth>(result += stride, scale, accumulate, f0, f1, f2);
            Write<TWidth>(result += stride, scale, accumulate, g0, g1, g2);
            Write<TWidth>(result + stride, scale, accumulate, h0, h1, h2);
        }
    }

    [MethodImpl(Tuning.Inline)]
    private static void Update<TWidth>(
        double value, TLanes x, TLanes y, TLanes z, ref TLanes first, ref TLanes second, ref TLanes third)
        where TWidth : struct, IConstant
    {
        TLanes weight = TLanes.Broadcast(value);
        first = AdvSimd.Arm64.IsSupported ? MultiplyAddByLane(value, x, first) : TLanes.MultiplyAdd(weight, x, first);
        if (TWidth.Value > 1)
            second = AdvSimd.Arm64.IsSupported ? MultiplyAddByLane(value, y, second) : TLanes.MultiplyAdd(weight, y, second);
        if (TWidth.Value > 2)
            third = AdvSimd.Arm64.IsSupported ? MultiplyAddByLane(value, z, third) : TLanes.MultiplyAdd(weight, z, third);
    }

    /// <summary>NEON multiplies by one lane of a register. Broadcasts would take a quarter of its vector pipes' slots.</summary>
    [MethodImpl(Tuning.Inline)]
    private static TLanes MultiplyAddByLane(double value, TLanes lanes, TLanes addend) =>
        Unsafe.BitCast<Vector128<double>, TLanes>(AdvSimd.Arm64.FusedMultiplyAddByScalar(
            Unsafe.BitCast<TLanes, Vector128<double>>(addend),
            Unsafe.BitCast<TLanes, Vector128<double>>(lanes), Vector64.CreateScalarUnsafe(value)));

    [MethodImpl(Tuning.Inline)]
    private static void Write<TWidth>(double* row, TLanes scale, bool accumulate, TLanes first, TLanes second, TLanes third)
        where TWidth : struct, IConstant
    {
        Write(row, scale, accumulate, first);
        if (TWidth.Value > 1)
            Write(row + TLanes.Count, scale, accumulate, second);
        if (TWidth.Value > 2)
            Write(row + 2 * TLanes.Count, scale, accumulate, third);
    }

    [MethodImpl(Tuning.Inline)]
    private static void Write(double* at, TLanes scale, bool accumulate, TLanes value) =>
        TLanes.Store(at, accumulate ? TLanes.MultiplyAdd(scale, value, TLanes.Load(at)) : scale * value);
}
