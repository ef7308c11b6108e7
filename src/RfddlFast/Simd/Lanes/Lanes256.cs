using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RfddlFast.Simd;

/// <summary>AVX2 with FMA.</summary>
internal readonly unsafe struct Lanes256<T>(Vector256<T> lanes) : ILanes<Lanes256<T>, T>
    where T : unmanaged
{
    private readonly Vector256<T> _lanes = lanes;

    public static int Count => Vector256<T>.Count;

    public static int Registers => 16;

    [MethodImpl(Tuning.Inline)]
    public static Lanes256<T> operator +(Lanes256<T> left, Lanes256<T> right) => new(left._lanes + right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Lanes256<T> operator -(Lanes256<T> left, Lanes256<T> right) => new(left._lanes - right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Lanes256<T> operator *(Lanes256<T> left, Lanes256<T> right) => new(left._lanes * right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Lanes256<T> operator /(Lanes256<T> left, Lanes256<T> right) => new(left._lanes / right._lanes);

    [MethodImpl(Tuning.Inline)]
    public static Lanes256<T> Broadcast(T value) => new(Vector256.Create(value));

    [MethodImpl(Tuning.Inline)]
    public static Lanes256<T> Load(T* source) => new(Vector256.Load(source));

    [MethodImpl(Tuning.Inline)]
    public static void Store(T* destination, Lanes256<T> value) => value._lanes.Store(destination);

    [MethodImpl(Tuning.Inline)]
    public static Lanes256<T> MultiplyAdd(Lanes256<T> left, Lanes256<T> right, Lanes256<T> addend) =>
        new(typeof(T) == typeof(float)
            ? Vector256.MultiplyAddEstimate(
                left._lanes.AsSingle(), right._lanes.AsSingle(), addend._lanes.AsSingle()).As<float, T>()
            : Vector256.MultiplyAddEstimate(
                left._lanes.AsDouble(), right._lanes.AsDouble(), addend._lanes.AsDouble()).As<double, T>());

    [MethodImpl(Tuning.Inline)]
    public static void AddProduct(ref Lanes256<T> total, Lanes256<T> left, float* right) =>
        total = new(
            Vector256.MultiplyAddEstimate(left._lanes.AsSingle(), Vector256.Load(right), total._lanes.AsSingle()).As<float, T>());

    [MethodImpl(Tuning.Inline)]
    public static Lanes256<T> Max(Lanes256<T> left, Lanes256<T> right) => new(Vector256.MaxNative(left._lanes, right._lanes));

    [MethodImpl(Tuning.Inline)]
    public static Lanes256<T> Min(Lanes256<T> left, Lanes256<T> right) => new(Vector256.MinNative(left._lanes, right._lanes));

    [MethodImpl(Tuning.Inline)]
    public static Lanes256<T> SignedRoot(Lanes256<T> value) =>
        new(Vector256.CopySign(Vector256.Sqrt(Vector256.Abs(value._lanes)), value._lanes));

    [MethodImpl(Tuning.Inline)]
    public static T Sum(Lanes256<T> value) => Vector128.Sum(value._lanes.GetLower() + value._lanes.GetUpper());

    [MethodImpl(Tuning.Inline)]
    public static Lanes256<T> PositivePart(Lanes256<T> value) =>
        new(Vector256.Max(value._lanes.AsInt32(), Vector256<int>.Zero).As<int, T>());

    [MethodImpl(Tuning.Inline)]
    public static Lanes256<T> LowBitsAsExponent(Lanes256<T> value) => new(typeof(T) == typeof(float)
        ? (value._lanes.AsInt32() << 23).As<int, T>()
        : (value._lanes.AsInt64() << 52).As<long, T>());

    [MethodImpl(Tuning.Inline)]
    public static Lanes256<T> LoadFirst(T* source, int count) =>
        new(Avx.MaskLoad((float*)source, FirstLanes(count)).As<float, T>());

    [MethodImpl(Tuning.Inline)]
    public static void StoreFirst(T* destination, Lanes256<T> value, int count) =>
        Avx.MaskStore((float*)destination, FirstLanes(count), value._lanes.AsSingle());

    [MethodImpl(Tuning.Inline)]
    public static Lanes256<T> LoadInt32(int* source) => new(typeof(T) == typeof(float)
        ? Vector256.ConvertToSingle(Vector256.Load(source)).As<float, T>()
        : Avx.ConvertToVector256Double(Vector128.Load(source)).As<double, T>());

    [MethodImpl(Tuning.Inline)]
    public static void StoreFloorsAsBytes(byte* destination, Lanes256<T> value)
    {
        Vector128<int> floors = Avx.ConvertToVector128Int32(Avx.Floor(value._lanes.AsDouble())) + Vector128.Create(128);
        Vector128<byte> lowBytes = Ssse3.Shuffle(floors.AsByte(), Vector128.Create(0x0C_08_04_00).AsByte());
        Unsafe.WriteUnaligned(destination, lowBytes.AsInt32().ToScalar());
    }

    [MethodImpl(Tuning.Inline)]
    public static void StoreLowBytes(byte* destination, Lanes256<T> value)
    {
        Vector128<ushort> words = Vector128.Narrow(value._lanes.GetLower().AsUInt32(), value._lanes.GetUpper().AsUInt32());
        Unsafe.WriteUnaligned(destination, Vector128.Narrow(words, words).AsInt64().ToScalar());
    }

    [MethodImpl(Tuning.Inline)]
    public static Lanes256<T> LoadWidened(float* source) =>
        new(Avx.ConvertToVector256Double(Vector128.Load(source)).As<double, T>());

    [MethodImpl(Tuning.Inline)]
    public static void StoreNarrowed(float* destination, Lanes256<T> value) =>
        Avx.ConvertToVector128Single(value._lanes.AsDouble()).Store(destination);

    [MethodImpl(Tuning.Inline)]
    public static Lanes256<T> RoundToInt16(Lanes256<T> first, Lanes256<T> second) => new(Avx2.PackSignedSaturate(
        Avx.ConvertToVector256Int32(first._lanes.AsSingle()),
        Avx.ConvertToVector256Int32(second._lanes.AsSingle())).As<short, T>());

    [MethodImpl(Tuning.Inline)]
    public static Lanes256<T> MultiplyAddInt16(Lanes256<T> left, Lanes256<T> right, Lanes256<T> addend) =>
        new((Avx2.MultiplyAddAdjacent(left._lanes.AsInt16(), right._lanes.AsInt16()) + addend._lanes.AsInt32()).As<int, T>());

    [MethodImpl(Tuning.Inline)]
    public static void AddInt16Products(ref Lanes256<T> total, Lanes256<T> left, float* right) => total = new(
        (Avx2.MultiplyAddAdjacent(left._lanes.AsInt16(), Vector256.Load((short*)right)) + total._lanes.AsInt32()).As<int, T>());

    [MethodImpl(Tuning.Inline)]
    public static Vector128<TLane> SumFour<TLane>(Lanes256<T> a, Lanes256<T> b, Lanes256<T> c, Lanes256<T> d)
    {
        Vector256<double> ab = AddInterleaved<TLane>(a._lanes.AsSingle(), b._lanes.AsSingle()).AsDouble();
        Vector256<double> cd = AddInterleaved<TLane>(c._lanes.AsSingle(), d._lanes.AsSingle()).AsDouble();
        Vector256<TLane> all = Avx.UnpackLow(ab, cd).As<double, TLane>() + Avx.UnpackHigh(ab, cd).As<double, TLane>();
        return all.GetLower() + all.GetUpper();
    }

    [MethodImpl(Tuning.Inline)]
    private static Vector256<TLane> AddInterleaved<TLane>(Vector256<float> left, Vector256<float> right) =>
        Avx.UnpackLow(left, right).As<float, TLane>() + Avx.UnpackHigh(left, right).As<float, TLane>();

    [MethodImpl(Tuning.Inline)]
    private static Vector256<float> FirstLanes(int count) =>
        Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(count * (sizeof(T) / sizeof(int)))).AsSingle();
}
