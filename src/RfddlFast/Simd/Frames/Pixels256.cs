using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RfddlFast.Simd;

/// <summary>AVX2 with FMA.</summary>
[method: MethodImpl(Tuning.Inline)]
internal readonly unsafe struct Pixels256(Vector256<int> lanes) : IPixelLanes<Pixels256>
{
    private readonly Vector256<int> _lanes = lanes;

    public static int Count => Vector256<int>.Count;

    [MethodImpl(Tuning.Inline)]
    public static Pixels256 operator &(Pixels256 left, Pixels256 right) => new(left._lanes & right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Pixels256 Broadcast(int value) => new(Vector256.Create(value));

    [MethodImpl(Tuning.Inline)]
    public static Pixels256 Broadcast(float value) => new(Vector256.Create(value).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Pixels256 Load(byte* source) => new(Vector256.Load((int*)source));

    [MethodImpl(Tuning.Inline)]
    public static Pixels256 LoadSingles(byte* source) => new(Avx2.ConvertToVector256Int32(source));

    [MethodImpl(Tuning.Inline)]
    public static Pixels256 LoadPairs(byte* source) => new(Avx2.ConvertToVector256Int32((ushort*)source));

    [MethodImpl(Tuning.Inline)]
    public static Pixels256 LoadTriples(byte* source)
    {
        // Two reads that overlap hold the 24 bytes, so the second half's twelve start at its fifth.
        Vector256<byte> read = Vector256.Create(Vector128.Load(source), Vector128.Load(source + 8));
        Vector256<int> places = Vector256.Create(
            0x03_02_01_00, 0x06_05_04_03, 0x09_08_07_06, 0x0C_0B_0A_09,
            0x07_06_05_04, 0x0A_09_08_07, 0x0D_0C_0B_0A, 0x0F_0F_0E_0D);
        return new(Avx2.Shuffle(read, places.AsByte()).AsInt32());
    }

    [MethodImpl(Tuning.Inline)]
    public static void Store(void* destination, Pixels256 value) => value._lanes.Store((int*)destination);

    [MethodImpl(Tuning.Inline)]
    public static Pixels256 PickTriples(Pixels256 pixels, Vector128<byte> order)
    {
        Vector256<int> picked = Avx2.Shuffle(pixels._lanes.AsByte(), Vector256.Create(order, order)).AsInt32();
        return new(Avx2.PermuteVar8x32(picked, Vector256.Create(0, 1, 2, 4, 5, 6, 0, 0)));
    }

    [MethodImpl(Tuning.Inline)]
    public static Pixels256 Alphas(Pixels256 pixels) => new(pixels._lanes >>> 24);

    [MethodImpl(Tuning.Inline)]
    public static bool IsOpaque(Pixels256 pixels) => pixels._lanes >> 24 == Vector256<int>.AllBitsSet;

    [MethodImpl(Tuning.Inline)]
    public static Pixels256 HighBytes(Pixels256 words) => new((words._lanes.AsUInt16() >>> 8).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Pixels256 Weigh(Pixels256 even, Pixels256 evenWeights, Pixels256 odd, Pixels256 oddWeights) =>
        new(Avx2.MultiplyAddAdjacent(even._lanes.AsInt16(), evenWeights._lanes.AsInt16())
            + Avx2.MultiplyAddAdjacent(odd._lanes.AsInt16(), oddWeights._lanes.AsInt16()));

    [MethodImpl(Tuning.Inline)]
    public static Pixels256 ToFloats(Pixels256 integers) => new(Vector256.ConvertToSingle(integers._lanes).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Pixels256 MultiplyAdd(Pixels256 left, Pixels256 right, Pixels256 addend) =>
        new(Vector256.MultiplyAddEstimate(left._lanes.AsSingle(), right._lanes.AsSingle(), addend._lanes.AsSingle()).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Pixels256 Clamp(Pixels256 value, Pixels256 highest) =>
        new(Vector256.ClampNative(value._lanes.AsSingle(), Vector256<float>.Zero, highest._lanes.AsSingle()).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Pixels256 PairFirst(Pixels256 upper, Pixels256 lower) =>
        new(Avx2.UnpackLow(upper._lanes.AsByte(), lower._lanes.AsByte()).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Pixels256 PairSecond(Pixels256 upper, Pixels256 lower) =>
        new(Avx2.UnpackHigh(upper._lanes.AsByte(), lower._lanes.AsByte()).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static void AddRows(ref Pixels256 left, ref Pixels256 right, Pixels256 first, Pixels256 second, RowWeights* weights)
    {
        Vector256<sbyte> both = Vector256.Create(weights->Bytes).AsSByte();
        left = new((left._lanes.AsInt16() + Avx2.MultiplyAddAdjacent(first._lanes.AsByte(), both)).AsInt32());
        right = new((right._lanes.AsInt16() + Avx2.MultiplyAddAdjacent(second._lanes.AsByte(), both)).AsInt32());
    }

    [MethodImpl(Tuning.Inline)]
    public static Pixels256 AddScaled(Pixels256 total, Pixels256 value, Pixels256 factor)
    {
        Vector256<short> product = Avx2.MultiplyHighRoundScale(value._lanes.AsInt16(), factor._lanes.AsInt16());
        return new((total._lanes.AsInt16() + product).AsInt32());
    }

    [MethodImpl(Tuning.Inline)]
    public static Pixels256 Narrow(Pixels256 left, Pixels256 right) =>
        new(Avx2.PackUnsignedSaturate(left._lanes.AsInt16(), right._lanes.AsInt16()).AsInt32());
}
