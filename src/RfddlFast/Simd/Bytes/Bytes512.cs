using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RfddlFast.Simd;

/// <summary>AVX-512 F and BW. .NET has no VNNI of this width.</summary>
[method: MethodImpl(Tuning.Inline)]
internal readonly unsafe struct Bytes512(Vector512<int> lanes) : IByteLanes<Bytes512>
{
    private readonly Vector512<int> _lanes = lanes;

    public static int Count => Vector512<byte>.Count;

    public static int Registers => 32;

    public static int SampleOffset => 0;

    [MethodImpl(Tuning.Inline)]
    public static Bytes512 operator +(Bytes512 left, Bytes512 right) => new(left._lanes + right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Bytes512 operator -(Bytes512 left, Bytes512 right) => new(left._lanes - right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Bytes512 Broadcast(int value) => new(Vector512.Create(value));

    [MethodImpl(Tuning.Inline)]
    public static Bytes512 BroadcastEight(byte* source) => new(Vector512.Create(*(long*)source).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Bytes512 Load(byte* source) => new(Vector512.Load((int*)source));

    [MethodImpl(Tuning.Inline)]
    public static void Store(int* destination, Bytes512 sums) => sums._lanes.Store(destination);

    [MethodImpl(Tuning.Inline)]
    public static Bytes512 ToSigned(Bytes512 bytes) => new(bytes._lanes ^ Vector512.Create(sbyte.MinValue).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static int Sum(Bytes512 sums) => Vector512.Sum(sums._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Bytes512 Totals(Bytes512 even, Bytes512 odd)
    {
        Vector512<int> low = even._lanes + (even._lanes.AsInt64() >>> 32).AsInt32();
        Vector512<int> high = odd._lanes + (odd._lanes.AsInt64() << 32).AsInt32();
        return new(Vector512.ConditionalSelect(Vector512.Create((long)uint.MaxValue).AsInt32(), low, high));
    }

    [MethodImpl(Tuning.Inline)]
    public static Bytes512 AddDifferences(Bytes512 sums, Bytes512 sample, Bytes512 anchors) =>
        new(sums._lanes + Avx512BW.SumAbsoluteDifferences(sample._lanes.AsByte(), anchors._lanes.AsByte()).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Bytes512 AddProducts(Bytes512 sums, Bytes512 sample, Bytes512 anchors)
    {
        Vector512<short> x = sample._lanes.AsInt16(), a = anchors._lanes.AsInt16();
        Vector512<int> even = Avx512BW.MultiplyAddAdjacent(x & Vector512.Create((short)byte.MaxValue), a << 8 >> 8);
        Vector512<int> odd = Avx512BW.MultiplyAddAdjacent(x >>> 8, a >> 8);
        return new(sums._lanes + (even + odd));
    }
}
