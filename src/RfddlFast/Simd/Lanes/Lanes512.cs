using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RfddlFast.Simd;

/// <summary>AVX-512 F and BW.</summary>
internal readonly unsafe struct Lanes512<T>(Vector512<T> lanes) : ILanes<Lanes512<T>, T>
    where T : unmanaged
{
    private readonly Vector512<T> _lanes = lanes;

    public static int Count => Vector512<T>.Count;

    public static int Registers => 32;

    [MethodImpl(Tuning.Inline)]
    public static Lanes512<T> operator +(Lanes512<T> left, Lanes512<T> right) => new(left._lanes + right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Lanes512<T> operator -(Lanes512<T> left, Lanes512<T> right) => new(left._lanes - right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Lanes512<T> operator *(Lanes512<T> left, Lanes512<T> right) => new(left._lanes * right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Lanes512<T> operator /(Lanes512<T> left, Lanes512<T> right) => new(left._lanes / right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Lanes512<T> Broadcast(T value) => new(Vector512.Create(value));

    [MethodImpl(Tuning.Inline)]
    public static Lanes512<T> Load(T* source) => new(Vector512.Load(source));

    [MethodImpl(Tuning.Inline)]
    public static void Store(T* destination, Lanes512<T> value) => value._lanes.Store(destination);

    [MethodImpl(Tuning.Inline)]
    public static Lanes512<T> MultiplyAdd(Lanes512<T> left, Lanes512<T> right, Lanes512<T> addend) =>
        new(typeof(T) == typeof(float)
            ? Vector512.MultiplyAddEstimate(
                left._lanes.AsSingle(), right._lanes.AsSingle(), addend._lanes.AsSingle()).As<float, T>()
            : Vector512.MultiplyAddEstimate(
                left._lanes.AsDouble(), right._lanes.AsDouble(), addend._lanes.AsDouble()).As<double, T>());

    [MethodImpl(Tuning.Inline)]
    public static void AddProduct(ref Lanes512<T> total, Lanes512<T> left, float* right) =>
        total = new(
            Vector512.MultiplyAddEstimate(left._lanes.AsSingle(), Vector512.Load(right), total._lanes.AsSingle()).As<float, T>());

    [MethodImpl(Tuning.Inline)]
    public static Lanes512<T> Max(Lanes512<T> left, Lanes512<T> right) => new(Vector512.MaxNative(left._lanes, right._lanes));

    [MethodImpl(Tuning.Inline)]
    public static Lanes512<T> Min(Lanes512<T> left, Lanes512<T> right) => new(Vector512.MinNative(left._lanes, right._lanes));

    [MethodImpl(Tuning.Inline)]
    public static Lanes512<T> SignedRoot(Lanes512<T> value) =>
        new(Vector512.CopySign(Vector512.Sqrt(Vector512.Abs(value._lanes)), value._lanes));

    [MethodImpl(Tuning.Inline)]
    public static T Sum(Lanes512<T> value) => Lanes256<T>.Sum(new(value._lanes.GetLower() + value._lanes.GetUpper()));

    [MethodImpl(Tuning.Inline)]
    public static Lanes512<T> PositivePart(Lanes512<T> value) =>
        new(Vector512.Max(value._lanes.AsInt32(), Vector512<int>.Zero).As<int, T>());

    [MethodImpl(Tuning.Inline)]
    public static Lanes512<T> LowBitsAsExponent(Lanes512<T> value) => new(typeof(T) == typeof(float)
        ? (value._lanes.AsInt32() << 23).As<int, T>()
        : (value._lanes.AsInt64() << 52).As<long, T>());

    [MethodImpl(Tuning.Inline)]
    public static Lanes512<T> LoadFirst(T* source, int count) =>
        new(Avx512F.MaskLoad((float*)source, FirstLanes(count), Vector512<float>.Zero).As<float, T>());

    [MethodImpl(Tuning.Inline)]
    public static void StoreFirst(T* destination, Lanes512<T> value, int count) =>
        Avx512F.MaskStore((float*)destination, FirstLanes(count), value._lanes.AsSingle());

    [MethodImpl(Tuning.Inline)]
    public static Lanes512<T> LoadInt32(int* source) => new(typeof(T) == typeof(float)
        ? Vector512.ConvertToSingle(Vector512.Load(source)).As<float, T>()
        : Avx512F.ConvertToVector512Double(Vector256.Load(source)).As<double, T>());

    [MethodImpl(Tuning.Inline)]
    public static void StoreFloorsAsBytes(byte* destination, Lanes512<T> value)
    {
        Vector256<int> floors = Avx512F.ConvertToVector256Int32(Vector512.Floor(value._lanes.AsDouble())) + Vector256.Create(128);
        Unsafe.WriteUnaligned(destination, Avx512F.VL.ConvertToVector128Byte(floors).AsInt64().ToScalar());
    }

    [MethodImpl(Tuning.Inline)]
    public static void StoreLowBytes(byte* destination, Lanes512<T> value) =>
        Avx512F.ConvertToVector128Byte(value._lanes.AsInt32()).Store(destination);

    [MethodImpl(Tuning.Inline)]
    public static Lanes512<T> LoadWidened(float* source) =>
        new(Avx512F.ConvertToVector512Double(Vector256.Load(source)).As<double, T>());

    [MethodImpl(Tuning.Inline)]
    public static void StoreNarrowed(float* destination, Lanes512<T> value) =>
        Avx512F.ConvertToVector256Single(value._lanes.AsDouble()).Store(destination);

    [MethodImpl(Tuning.Inline)]
    public static Lanes512<T> RoundToInt16(Lanes512<T> first, Lanes512<T> second) => new(Avx512BW.PackSignedSaturate(
        Avx512F.ConvertToVector512Int32(first._lanes.AsSingle()),
        Avx512F.ConvertToVector512Int32(second._lanes.AsSingle())).As<short, T>());

    [MethodImpl(Tuning.Inline)]
    public static Lanes512<T> MultiplyAddInt16(Lanes512<T> left, Lanes512<T> right, Lanes512<T> addend) =>
        new((Avx512BW.MultiplyAddAdjacent(left._lanes.AsInt16(), right._lanes.AsInt16()) + addend._lanes.AsInt32()).As<int, T>());

    [MethodImpl(Tuning.Inline)]
    public static void AddInt16Products(ref Lanes512<T> total, Lanes512<T> left, float* right) => total = new(
        (Avx512BW.MultiplyAddAdjacent(left._lanes.AsInt16(), Vector512.Load((short*)right))
            + total._lanes.AsInt32()).As<int, T>());

    [MethodImpl(Tuning.Inline)]
    public static Vector128<TLane> SumFour<TLane>(Lanes512<T> a, Lanes512<T> b, Lanes512<T> c, Lanes512<T> d)
    {
        Vector512<double> ab = AddInterleaved<TLane>(a._lanes.AsSingle(), b._lanes.AsSingle()).AsDouble();
        Vector512<double> cd = AddInterleaved<TLane>(c._lanes.AsSingle(), d._lanes.AsSingle()).AsDouble();
        Vector512<TLane> all = Avx512F.UnpackLow(ab, cd).As<double, TLane>() + Avx512F.UnpackHigh(ab, cd).As<double, TLane>();
        Vector256<TLane> half = all.GetLower() + all.GetUpper();
        return half.GetLower() + half.GetUpper();
    }

    [MethodImpl(Tuning.Inline)]
    private static Vector512<TLane> AddInterleaved<TLane>(Vector512<float> left, Vector512<float> right) =>
        Avx512F.UnpackLow(left, right).As<float, TLane>() + Avx512F.UnpackHigh(left, right).As<float, TLane>();

    [MethodImpl(Tuning.Inline)]
    private static Vector512<float> FirstLanes(int count) =>
        Vector512.LessThan(Vector512<int>.Indices, Vector512.Create(count * (sizeof(T) / sizeof(int)))).AsSingle();
}
