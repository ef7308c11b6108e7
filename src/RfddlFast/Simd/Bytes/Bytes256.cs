using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RfddlFast.Simd;

/// <summary>AVX2, with or without VNNI.</summary>
[method: MethodImpl(Tuning.Inline)]
internal readonly unsafe struct Bytes256<TDot>(Vector256<int> lanes) : IByteLanes<Bytes256<TDot>>
    where TDot : struct, IDotChoice
{
    private readonly Vector256<int> _lanes = lanes;

    public static int Count => Vector256<byte>.Count;

    public static int Registers => 16;

    public static int SampleOffset => 0;

    [MethodImpl(Tuning.Inline)]
    public static Bytes256<TDot> operator +(Bytes256<TDot> left, Bytes256<TDot> right) => new(left._lanes + right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Bytes256<TDot> operator -(Bytes256<TDot> left, Bytes256<TDot> right) => new(left._lanes - right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Bytes256<TDot> Broadcast(int value) => new(Vector256.Create(value));

    [MethodImpl(Tuning.Inline)]
    public static Bytes256<TDot> BroadcastEight(byte* source) => new(Vector256.Create(*(long*)source).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Bytes256<TDot> Load(byte* source) => new(Vector256.Load((int*)source));

    [MethodImpl(Tuning.Inline)]
    public static void Store(int* destination, Bytes256<TDot> sums) => sums._lanes.Store(destination);

    [MethodImpl(Tuning.Inline)]
    public static Bytes256<TDot> ToSigned(Bytes256<TDot> bytes) => new(bytes._lanes ^ Vector256.Create(sbyte.MinValue).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static int Sum(Bytes256<TDot> sums) => Vector256.Sum(sums._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Bytes256<TDot> Totals(Bytes256<TDot> even, Bytes256<TDot> odd)
    {
        Vector256<int> low = even._lanes + (even._lanes.AsInt64() >>> 32).AsInt32();
        Vector256<int> high = odd._lanes + (odd._lanes.AsInt64() << 32).AsInt32();
        return new(Vector256.ConditionalSelect(Vector256.Create((long)uint.MaxValue).AsInt32(), low, high));
    }

    [MethodImpl(Tuning.Inline)]
    public static Bytes256<TDot> AddDifferences(Bytes256<TDot> sums, Bytes256<TDot> sample, Bytes256<TDot> anchors) =>
        new(sums._lanes + Avx2.SumAbsoluteDifferences(sample._lanes.AsByte(), anchors._lanes.AsByte()).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Bytes256<TDot> AddProducts(Bytes256<TDot> sums, Bytes256<TDot> sample, Bytes256<TDot> anchors)
    {
        if (TDot.IsUsed)
            return new(AvxVnni.MultiplyWideningAndAdd(sums._lanes, sample._lanes.AsByte(), anchors._lanes.AsSByte()));
        Vector256<short> x = sample._lanes.AsInt16(), a = anchors._lanes.AsInt16();
        Vector256<int> even = Avx2.MultiplyAddAdjacent(x & Vector256.Create((short)byte.MaxValue), a << 8 >> 8);
        Vector256<int> odd = Avx2.MultiplyAddAdjacent(x >>> 8, a >> 8);
        return new(sums._lanes + (even + odd));
    }
}
