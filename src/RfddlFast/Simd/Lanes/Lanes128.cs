using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace RfddlFast.Simd;

/// <summary>NEON on arm64. Elsewhere it is the portable path: SSE2 where there is that, and plain arithmetic where not.</summary>
internal readonly unsafe struct Lanes128<T>(Vector128<T> lanes) : ILanes<Lanes128<T>, T>
    where T : unmanaged
{
    private readonly Vector128<T> _lanes = lanes;

    public static int Count => Vector128<T>.Count;

    public static int Registers => AdvSimd.Arm64.IsSupported ? 32 : 16;

    [MethodImpl(Tuning.Inline)]
    public static Lanes128<T> operator +(Lanes128<T> left, Lanes128<T> right) => new(left._lanes + right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Lanes128<T> operator -(Lanes128<T> left, Lanes128<T> right) => new(left._lanes - right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Lanes128<T> operator *(Lanes128<T> left, Lanes128<T> right) => new(left._lanes * right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Lanes128<T> operator /(Lanes128<T> left, Lanes128<T> right) => new(left._lanes / right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Lanes128<T> Broadcast(T value) => new(Vector128.Create(value));

    [MethodImpl(Tuning.Inline)]
    public static Lanes128<T> Load(T* source) => new(Vector128.Load(source));

    [MethodImpl(Tuning.Inline)]
    public static void Store(T* destination, Lanes128<T> value) => value._lanes.Store(destination);

    [MethodImpl(Tuning.Inline)]
    public static Lanes128<T> MultiplyAdd(Lanes128<T> left, Lanes128<T> right, Lanes128<T> addend) =>
        new(typeof(T) == typeof(float)
            ? Vector128.MultiplyAddEstimate(
                left._lanes.AsSingle(), right._lanes.AsSingle(), addend._lanes.AsSingle()).As<float, T>()
            : Vector128.MultiplyAddEstimate(
                left._lanes.AsDouble(), right._lanes.AsDouble(), addend._lanes.AsDouble()).As<double, T>());

    [MethodImpl(Tuning.Inline)]
    public static void AddProduct(ref Lanes128<T> total, Lanes128<T> left, float* right) =>
        total = new(
            Vector128.MultiplyAddEstimate(left._lanes.AsSingle(), Vector128.Load(right), total._lanes.AsSingle()).As<float, T>());

    [MethodImpl(Tuning.Inline)]
    public static Lanes128<T> Max(Lanes128<T> left, Lanes128<T> right) => new(Vector128.MaxNative(left._lanes, right._lanes));

    [MethodImpl(Tuning.Inline)]
    public static Lanes128<T> Min(Lanes128<T> left, Lanes128<T> right) => new(Vector128.MinNative(left._lanes, right._lanes));

    [MethodImpl(Tuning.Inline)]
    public static Lanes128<T> SignedRoot(Lanes128<T> value) =>
        new(Vector128.CopySign(Vector128.Sqrt(Vector128.Abs(value._lanes)), value._lanes));

    [MethodImpl(Tuning.Inline)]
    public static T Sum(Lanes128<T> value) => Vector128.Sum(value._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Lanes128<T> PositivePart(Lanes128<T> value) =>
        new(Vector128.Max(value._lanes.AsInt32(), Vector128<int>.Zero).As<int, T>());

    [MethodImpl(Tuning.Inline)]
    public static Lanes128<T> LowBitsAsExponent(Lanes128<T> value) => new(typeof(T) == typeof(float)
        ? (value._lanes.AsInt32() << 23).As<int, T>()
        : (value._lanes.AsInt64() << 52).As<long, T>());

    // These instruction sets have no masks, so a tail is gathered lane by lane.
    [MethodImpl(Tuning.Inline)]
    public static Lanes128<T> LoadFirst(T* source, int count)
    {
        int* words = (int*)source;
        int wanted = count * (sizeof(T) / sizeof(int));
        return new(Vector128.Create(
            wanted > 0 ? words[0] : 0, wanted > 1 ? words[1] : 0,
            wanted > 2 ? words[2] : 0, wanted > 3 ? words[3] : 0).As<int, T>());
    }

    [MethodImpl(Tuning.Inline)]
    public static void StoreFirst(T* destination, Lanes128<T> value, int count)
    {
        for (int lane = 0; lane < count; lane++)
            destination[lane] = value._lanes[lane];
    }

    [MethodImpl(Tuning.Inline)]
    public static Lanes128<T> LoadInt32(int* source) => new(typeof(T) == typeof(float)
        ? Vector128.ConvertToSingle(Vector128.Load(source)).As<float, T>()
        : Vector128.Create((double)source[0], source[1]).As<double, T>());

    [MethodImpl(Tuning.Inline)]
    public static void StoreFloorsAsBytes(byte* destination, Lanes128<T> value)
    {
        // Adding 2⁵² leaves a small whole number in the lowest bits.
        Vector128<double> shifted = Vector128.Floor(value._lanes.AsDouble()) + Vector128.Create((1L << 52) + 128.0);
        destination[0] = shifted.AsByte()[0];
        destination[1] = shifted.AsByte()[8];
    }

    [MethodImpl(Tuning.Inline)]
    public static void StoreLowBytes(byte* destination, Lanes128<T> value)
    {
        Vector128<ushort> words = Vector128.Narrow(value._lanes.AsUInt32(), value._lanes.AsUInt32());
        Unsafe.WriteUnaligned(destination, Vector128.Narrow(words, words).AsInt32().ToScalar());
    }

    [MethodImpl(Tuning.Inline)]
    public static Lanes128<T> LoadWidened(float* source) =>
        new(Vector128.WidenLower(Vector128.CreateScalar(Unsafe.ReadUnaligned<double>(source)).AsSingle()).As<double, T>());

    [MethodImpl(Tuning.Inline)]
    public static void StoreNarrowed(float* destination, Lanes128<T> value) =>
        Unsafe.WriteUnaligned(
            destination, Vector128.Narrow(value._lanes.AsDouble(), value._lanes.AsDouble()).AsDouble().ToScalar());

    [MethodImpl(Tuning.Inline)]
    public static Lanes128<T> RoundToInt16(Lanes128<T> first, Lanes128<T> second)
    {
        Vector128<int> low = Round(first._lanes.AsSingle()), high = Round(second._lanes.AsSingle());
        return new((Sse2.IsSupported ? Sse2.PackSignedSaturate(low, high) : Vector128.Narrow(low, high)).As<short, T>());
    }

    [MethodImpl(Tuning.Inline)]
    public static Lanes128<T> MultiplyAddInt16(Lanes128<T> left, Lanes128<T> right, Lanes128<T> addend)
    {
        Vector128<short> a = left._lanes.AsInt16(), b = right._lanes.AsInt16();
        Vector128<int> total = addend._lanes.AsInt32();

        // The lower halves come last: taken from a register that is still needed, each would cost a copy.
        if (AdvSimd.IsSupported)
        {
            total =
                AdvSimd.MultiplyWideningLowerAndAdd(AdvSimd.MultiplyWideningUpperAndAdd(total, a, b), a.GetLower(), b.GetLower());
        }
        else if (Sse2.IsSupported)
        {
            total += Sse2.MultiplyAddAdjacent(a, b);
        }
        else
        {
            total += Vector128.WidenLower(a) * Vector128.WidenLower(b) + Vector128.WidenUpper(a) * Vector128.WidenUpper(b);
        }

        return new(total.As<int, T>());
    }

    [MethodImpl(Tuning.Inline)]
    public static void AddInt16Products(ref Lanes128<T> total, Lanes128<T> left, float* right) =>
        total = MultiplyAddInt16(left, Load((T*)right), total);

    [MethodImpl(Tuning.Inline)]
    public static Vector128<TLane> SumFour<TLane>(Lanes128<T> a, Lanes128<T> b, Lanes128<T> c, Lanes128<T> d) => AddPairs(
        AddPairs(a._lanes.As<T, TLane>(), b._lanes.As<T, TLane>()), AddPairs(c._lanes.As<T, TLane>(), d._lanes.As<T, TLane>()));

    [MethodImpl(Tuning.Inline)]
    private static Vector128<TLane> AddPairs<TLane>(Vector128<TLane> left, Vector128<TLane> right)
    {
        Vector128<float> a = left.AsSingle(), b = right.AsSingle();
        if (AdvSimd.Arm64.IsSupported)
            return AdvSimd.Arm64.UnzipEven(a, b).As<float, TLane>() + AdvSimd.Arm64.UnzipOdd(a, b).As<float, TLane>();
        if (Sse.IsSupported)
            return Sse.Shuffle(a, b, 0b10_00_10_00).As<float, TLane>() + Sse.Shuffle(a, b, 0b11_01_11_01).As<float, TLane>();
        Vector128<int> x = left.AsInt32(), y = right.AsInt32();
        return Vector128.Create(x[0], x[2], y[0], y[2]).As<int, TLane>()
            + Vector128.Create(x[1], x[3], y[1], y[3]).As<int, TLane>();
    }

    [MethodImpl(Tuning.Inline)]
    private static Vector128<int> Round(Vector128<float> value)
    {
        if (AdvSimd.IsSupported)
            return AdvSimd.ConvertToInt32RoundToEven(value);
        return Sse2.IsSupported ? Sse2.ConvertToVector128Int32(value) : Vector128.ConvertToInt32(Vector128.Round(value));
    }
}
