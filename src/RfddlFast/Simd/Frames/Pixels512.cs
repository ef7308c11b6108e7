using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RfddlFast.Simd;

/// <summary>AVX-512 F and BW.</summary>
[method: MethodImpl(Tuning.Inline)]
internal readonly unsafe struct Pixels512(Vector512<int> lanes) : IPixelLanes<Pixels512>
{
    private readonly Vector512<int> _lanes = lanes;

    public static int Count => Vector512<int>.Count;

    [MethodImpl(Tuning.Inline)]
    public static Pixels512 operator &(Pixels512 left, Pixels512 right) => new(left._lanes & right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Pixels512 Broadcast(int value) => new(Vector512.Create(value));

    [MethodImpl(Tuning.Inline)]
    public static Pixels512 Broadcast(float value) => new(Vector512.Create(value).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Pixels512 Load(byte* source) => new(Vector512.Load((int*)source));

    [MethodImpl(Tuning.Inline)]
    public static Pixels512 LoadSingles(byte* source) => new(Avx512F.ConvertToVector512Int32(Vector128.Load(source)));

    [MethodImpl(Tuning.Inline)]
    public static Pixels512 LoadPairs(byte* source) => new(Avx512F.ConvertToVector512Int32(Vector256.Load((ushort*)source)));

    [MethodImpl(Tuning.Inline)]
    public static Pixels512 LoadTriples(byte* source)
    {
        // Two reads that overlap hold the 48 bytes. Each quarter of the register gets its twelve, and spreads them.
        // Here and below, Vector512.Create from narrower vectors would go through the stack.
        Vector512<int> read = Vector256.Load((int*)source).ToVector512Unsafe();
        read = Avx512F.InsertVector256(read.AsInt64(), Vector256.Load((long*)(source + 16)), 1).AsInt32();
        read = Avx512F.PermuteVar16x32(read, Vector512.Create(0, 1, 2, 2, 3, 4, 5, 5, 10, 11, 12, 12, 13, 14, 15, 15));
        const long first = 0x06_05_04_03_03_02_01_00, second = 0x0C_0B_0A_09_09_08_07_06;
        Vector512<long> places = Vector512.Create(first, second, first, second, first, second, first, second);
        return new(Avx512BW.Shuffle(read.AsByte(), places.AsByte()).AsInt32());
    }

    [MethodImpl(Tuning.Inline)]
    public static void Store(void* destination, Pixels512 value) => value._lanes.Store((int*)destination);

    [MethodImpl(Tuning.Inline)]
    public static Pixels512 PickTriples(Pixels512 pixels, Vector128<byte> order)
    {
        Vector512<int> orders = order.AsInt32().ToVector256Unsafe().ToVector512Unsafe();
        orders = Avx512F.Shuffle4x128(orders, orders, 0);
        Vector512<int> picked = Avx512BW.Shuffle(pixels._lanes.AsByte(), orders.AsByte()).AsInt32();
        return new(Avx512F.PermuteVar16x32(picked, Vector512.Create(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0)));
    }

    [MethodImpl(Tuning.Inline)]
    public static Pixels512 Alphas(Pixels512 pixels) => new(pixels._lanes >>> 24);

    [MethodImpl(Tuning.Inline)]
    public static bool IsOpaque(Pixels512 pixels) => pixels._lanes >> 24 == Vector512<int>.AllBitsSet;

    [MethodImpl(Tuning.Inline)]
    public static Pixels512 HighBytes(Pixels512 words) => new((words._lanes.AsUInt16() >>> 8).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Pixels512 Weigh(Pixels512 even, Pixels512 evenWeights, Pixels512 odd, Pixels512 oddWeights) =>
        new(Avx512BW.MultiplyAddAdjacent(even._lanes.AsInt16(), evenWeights._lanes.AsInt16())
            + Avx512BW.MultiplyAddAdjacent(odd._lanes.AsInt16(), oddWeights._lanes.AsInt16()));

    [MethodImpl(Tuning.Inline)]
    public static Pixels512 ToFloats(Pixels512 integers) => new(Vector512.ConvertToSingle(integers._lanes).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Pixels512 MultiplyAdd(Pixels512 left, Pixels512 right, Pixels512 addend) =>
        new(Vector512.MultiplyAddEstimate(left._lanes.AsSingle(), right._lanes.AsSingle(), addend._lanes.AsSingle()).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Pixels512 Clamp(Pixels512 value, Pixels512 highest) =>
        new(Vector512.ClampNative(value._lanes.AsSingle(), Vector512<float>.Zero, highest._lanes.AsSingle()).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Pixels512 PairFirst(Pixels512 upper, Pixels512 lower) =>
        new(Avx512BW.UnpackLow(upper._lanes.AsByte(), lower._lanes.AsByte()).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static Pixels512 PairSecond(Pixels512 upper, Pixels512 lower) =>
        new(Avx512BW.UnpackHigh(upper._lanes.AsByte(), lower._lanes.AsByte()).AsInt32());

    [MethodImpl(Tuning.Inline)]
    public static void AddRows(ref Pixels512 left, ref Pixels512 right, Pixels512 first, Pixels512 second, RowWeights* weights)
    {
        Vector512<sbyte> both = Vector512.Create(weights->Bytes).AsSByte();
        left = new((left._lanes.AsInt16() + Avx512BW.MultiplyAddAdjacent(first._lanes.AsByte(), both)).AsInt32());
        right = new((right._lanes.AsInt16() + Avx512BW.MultiplyAddAdjacent(second._lanes.AsByte(), both)).AsInt32());
    }

    [MethodImpl(Tuning.Inline)]
    public static Pixels512 AddScaled(Pixels512 total, Pixels512 value, Pixels512 factor)
    {
        Vector512<short> product = Avx512BW.MultiplyHighRoundScale(value._lanes.AsInt16(), factor._lanes.AsInt16());
        return new((total._lanes.AsInt16() + product).AsInt32());
    }

    [MethodImpl(Tuning.Inline)]
    public static Pixels512 Narrow(Pixels512 left, Pixels512 right) =>
        new(Avx512BW.PackUnsignedSaturate(left._lanes.AsInt16(), right._lanes.AsInt16()).AsInt32());
}
