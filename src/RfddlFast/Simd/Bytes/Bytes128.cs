using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace RfddlFast.Simd;

/// <summary>NEON, with or without its dot products. Elsewhere it is the portable path.</summary>
[method: MethodImpl(Tuning.Inline)]
internal readonly unsafe struct Bytes128<TDot>(Vector128<int> lanes) : IByteLanes<Bytes128<TDot>>
    where TDot : struct, IDotChoice
{
    private readonly Vector128<int> _lanes = lanes;

    public static int Count => Vector128<byte>.Count;

    public static int Registers => AdvSimd.Arm64.IsSupported ? 32 : 16;

    public static int SampleOffset => TDot.IsUsed ? 128 : 0;

    [MethodImpl(Tuning.Inline)]
    public static Bytes128<TDot> operator +(Bytes128<TDot> left, Bytes128<TDot> right) => new(left._lanes + right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Bytes128<TDot> operator -(Bytes128<TDot> left, Bytes128<TDot> right) => new(left._lanes - right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Bytes128<TDot> Broadcast(int value) => new(Vector128.Create(value));

    [MethodImpl(Tuning.Inline)]
    public static Bytes128<TDot> BroadcastEight(byte* source) => new(Vector128.Create(*(long*)source).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Bytes128<TDot> Load(byte* source) => new(Vector128.Load((int*)source));

    [MethodImpl(Tuning.Inline)]
    public static void Store(int* destination, Bytes128<TDot> sums) => sums._lanes.Store(destination);

    [MethodImpl(Tuning.Inline)]
    public static Bytes128<TDot> ToSigned(Bytes128<TDot> bytes) => new(bytes._lanes ^ Vector128.Create(sbyte.MinValue).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static int Sum(Bytes128<TDot> sums) => Vector128.Sum(sums._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Bytes128<TDot> Totals(Bytes128<TDot> even, Bytes128<TDot> odd)
    {
        Vector128<int> low = even._lanes + (even._lanes.AsInt64() >>> 32).AsInt32();
        Vector128<int> high = odd._lanes + (odd._lanes.AsInt64() << 32).AsInt32();
        return new(Vector128.ConditionalSelect(Vector128.Create((long)uint.MaxValue).AsInt32(), low, high));
    }

    [MethodImpl(Tuning.Inline)]
    public static Bytes128<TDot> AddDifferences(Bytes128<TDot> sums, Bytes128<TDot> sample, Bytes128<TDot> anchors)
    {
        Vector128<byte> x = sample._lanes.AsByte(), a = anchors._lanes.AsByte();
        if (Sse2.IsSupported)
            return new(sums._lanes + Sse2.SumAbsoluteDifferences(x, a).AsInt32());
        if (TDot.IsUsed)
            return new(Dp.DotProduct(sums._lanes.AsUInt32(), AdvSimd.AbsoluteDifference(x, a), Vector128<byte>.One).AsInt32());
        if (AdvSimd.IsSupported)
            return AddPairs(sums, AdvSimd.AddPairwiseWidening(AdvSimd.AbsoluteDifference(x, a)).AsInt16());
        Vector128<short> differences = (Vector128.Max(x, a) - Vector128.Min(x, a)).AsInt16();
        return AddPairs(sums, (differences & Vector128.Create((short)byte.MaxValue)) + (differences >>> 8));
    }

    [MethodImpl(Tuning.Inline)]
    public static Bytes128<TDot> AddProducts(Bytes128<TDot> sums, Bytes128<TDot> sample, Bytes128<TDot> anchors)
    {
        if (TDot.IsUsed)
            return new(Dp.DotProduct(sums._lanes, ToSigned(sample)._lanes.AsSByte(), anchors._lanes.AsSByte()));

        Vector128<short> x = sample._lanes.AsInt16(), a = anchors._lanes.AsInt16();
        Vector128<short> evenX = x & Vector128.Create((short)byte.MaxValue), oddX = x >>> 8;
        Vector128<short> evenA = a << 8 >> 8, oddA = a >> 8;
        if (Sse2.IsSupported)
            return new(sums._lanes + (Sse2.MultiplyAddAdjacent(evenX, evenA) + Sse2.MultiplyAddAdjacent(oddX, oddA)));

        // One product fits an int16, but the sum of two may not.
        return AddPairs(AddPairs(sums, evenX * evenA), oddX * oddA);
    }

    [MethodImpl(Tuning.Inline)]
    private static Bytes128<TDot> AddPairs(Bytes128<TDot> sums, Vector128<short> terms)
    {
        if (AdvSimd.IsSupported)
            return new(AdvSimd.AddPairwiseWideningAndAdd(sums._lanes, terms));
        return new(sums._lanes + (terms.AsInt32() << 16 >> 16) + (terms.AsInt32() >> 16));
    }
}
