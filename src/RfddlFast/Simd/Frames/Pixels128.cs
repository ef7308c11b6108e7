using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace RfddlFast.Simd;

/// <summary>NEON on arm64. Elsewhere the portable path: SSSE3 where there is that, and plain arithmetic where not.</summary>
[method: MethodImpl(Tuning.Inline)]
internal readonly unsafe struct Pixels128(Vector128<int> lanes) : IPixelLanes<Pixels128>
{
    private readonly Vector128<int> _lanes = lanes;

    public static int Count => Vector128<int>.Count;

    [MethodImpl(Tuning.Inline)]
    public static Pixels128 operator &(Pixels128 left, Pixels128 right) => new(left._lanes & right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Pixels128 Broadcast(int value) => new(Vector128.Create(value));

    [MethodImpl(Tuning.Inline)]
    public static Pixels128 Broadcast(float value) => new(Vector128.Create(value).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Pixels128 Load(byte* source) => new(Vector128.Load((int*)source));

    [MethodImpl(Tuning.Inline)]
    public static Pixels128 LoadSingles(byte* source) =>
        new(Vector128.WidenLower(Vector128.WidenLower(Vector128.CreateScalarUnsafe(*(uint*)source).AsByte())).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Pixels128 LoadPairs(byte* source) =>
        new(Vector128.WidenLower(Vector128.CreateScalarUnsafe(*(ulong*)source).AsUInt16()).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Pixels128 LoadTriples(byte* source)
    {
        Vector128<uint> read = Vector128.CreateScalar(*(ulong*)source).AsUInt32().WithElement(2, *(uint*)(source + 8));
        Vector128<int> places = Vector128.Create(0x03_02_01_00, 0x06_05_04_03, 0x09_08_07_06, 0x0C_0B_0A_09);
        return new(Vector128.ShuffleNative(read.AsByte(), places.AsByte()).AsInt32());
    }

    [MethodImpl(Tuning.Inline)]
    public static void Store(void* destination, Pixels128 value) => value._lanes.Store((int*)destination);

    [MethodImpl(Tuning.Inline)]
    public static Pixels128 PickTriples(Pixels128 pixels, Vector128<byte> order) =>
        new(Vector128.ShuffleNative(pixels._lanes.AsByte(), order).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Pixels128 Alphas(Pixels128 pixels) => new(pixels._lanes >>> 24);

    [MethodImpl(Tuning.Inline)]
    public static bool IsOpaque(Pixels128 pixels) => pixels._lanes >> 24 == Vector128<int>.AllBitsSet;

    [MethodImpl(Tuning.Inline)]
    public static Pixels128 HighBytes(Pixels128 words) => new((words._lanes.AsUInt16() >>> 8).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Pixels128 Weigh(Pixels128 even, Pixels128 evenWeights, Pixels128 odd, Pixels128 oddWeights) =>
        new(AddProducts(even._lanes, evenWeights._lanes) + AddProducts(odd._lanes, oddWeights._lanes));

    [MethodImpl(Tuning.Inline)]
    public static Pixels128 ToFloats(Pixels128 integers) => new(Vector128.ConvertToSingle(integers._lanes).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Pixels128 MultiplyAdd(Pixels128 left, Pixels128 right, Pixels128 addend) =>
        new(Vector128.MultiplyAddEstimate(left._lanes.AsSingle(), right._lanes.AsSingle(), addend._lanes.AsSingle()).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Pixels128 Clamp(Pixels128 value, Pixels128 highest) =>
        new(Vector128.ClampNative(value._lanes.AsSingle(), Vector128<float>.Zero, highest._lanes.AsSingle()).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Pixels128 PairFirst(Pixels128 upper, Pixels128 lower) =>
        Ssse3.IsSupported ? new(Sse2.UnpackLow(upper._lanes.AsByte(), lower._lanes.AsByte()).AsInt32()) : upper;

    [MethodImpl(Tuning.Inline)]
    public static Pixels128 PairSecond(Pixels128 upper, Pixels128 lower) =>
        Ssse3.IsSupported ? new(Sse2.UnpackHigh(upper._lanes.AsByte(), lower._lanes.AsByte()).AsInt32()) : lower;

    [MethodImpl(Tuning.Inline)]
    public static void AddRows(ref Pixels128 left, ref Pixels128 right, Pixels128 first, Pixels128 second, RowWeights* weights)
    {
        Vector128<byte> a = first._lanes.AsByte(), b = second._lanes.AsByte();
        if (Ssse3.IsSupported)
        {
            Vector128<sbyte> both = Vector128.Create(weights->Bytes).AsSByte();
            left = new((left._lanes.AsInt16() + Ssse3.MultiplyAddAdjacent(a, both)).AsInt32());
            right = new((right._lanes.AsInt16() + Ssse3.MultiplyAddAdjacent(b, both)).AsInt32());
            return;
        }

        Vector128<ushort> upper = Vector128.Create(weights->Upper).AsUInt16();
        Vector128<ushort> lower = Vector128.Create(weights->Lower).AsUInt16();
        left = AddProduct(AddProduct(left, Vector128.WidenLower(a), upper), Vector128.WidenLower(b), lower);
        right = AddProduct(AddProduct(right, Vector128.WidenUpper(a), upper), Vector128.WidenUpper(b), lower);
    }

    [MethodImpl(Tuning.Inline)]
    public static Pixels128 AddScaled(Pixels128 total, Pixels128 value, Pixels128 factor)
    {
        Vector128<short> a = value._lanes.AsInt16(), b = factor._lanes.AsInt16();
        if (AdvSimd.IsSupported)
            return new((total._lanes.AsInt16() + AdvSimd.MultiplyRoundedDoublingSaturateHigh(a, b)).AsInt32());
        if (Ssse3.IsSupported)
            return new((total._lanes.AsInt16() + Ssse3.MultiplyHighRoundScale(a, b)).AsInt32());
        Vector128<int> half = Vector128.Create(1 << 14);
        Vector128<int> low = (Vector128.WidenLower(a) * Vector128.WidenLower(b) + half) >> 15;
        Vector128<int> high = (Vector128.WidenUpper(a) * Vector128.WidenUpper(b) + half) >> 15;
        return new((total._lanes.AsInt16() + Vector128.Narrow(low, high)).AsInt32());
    }

    [MethodImpl(Tuning.Inline)]
    public static Pixels128 Narrow(Pixels128 left, Pixels128 right) =>
        new(Vector128.Narrow(left._lanes.AsUInt16(), right._lanes.AsUInt16()).AsInt32());

    [MethodImpl(Tuning.Inline)]
    private static Pixels128 AddProduct(Pixels128 total, Vector128<ushort> value, Vector128<ushort> weight) => new(
        AdvSimd.IsSupported
            ? AdvSimd.MultiplyAdd(total._lanes.AsUInt16(), value, weight).AsInt32()
            : (total._lanes.AsUInt16() + value * weight).AsInt32());

    /// <summary>The sum of each lane's two products of int16, none of which is negative.</summary>
    [MethodImpl(Tuning.Inline)]
    private static Vector128<int> AddProducts(Vector128<int> values, Vector128<int> weights)
    {
        if (Sse2.IsSupported)
            return Sse2.MultiplyAddAdjacent(values.AsInt16(), weights.AsInt16());
        Vector128<int> low = Vector128.Create((int)ushort.MaxValue);
        return (values & low) * (weights & low) + (values >>> 16) * (weights >>> 16);
    }
}
