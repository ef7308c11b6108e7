using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using RfddlFast.Simd;

namespace RfddlFast;

/// <summary>The operations on 512 bits that came after .NET 8. Only the AVX-512 path calls them.</summary>
internal static unsafe class Vector512Additions
{
    extension(Vector512)
    {
        [MethodImpl(Tuning.Inline)]
        public static Vector512<float> MultiplyAddEstimate(
            Vector512<float> left, Vector512<float> right, Vector512<float> addend) =>
                Avx512F.FusedMultiplyAdd(left, right, addend);

        [MethodImpl(Tuning.Inline)]
        public static Vector512<double> MultiplyAddEstimate(
            Vector512<double> left, Vector512<double> right, Vector512<double> addend) =>
                Avx512F.FusedMultiplyAdd(left, right, addend);

        // In .NET 8, Max and Min are still the processor's own instructions.
        [MethodImpl(Tuning.Inline)]
        public static Vector512<T> MaxNative<T>(Vector512<T> left, Vector512<T> right) => Vector512.Max(left, right);

        [MethodImpl(Tuning.Inline)]
        public static Vector512<T> MinNative<T>(Vector512<T> left, Vector512<T> right) => Vector512.Min(left, right);

        [MethodImpl(Tuning.Inline)]
        public static Vector512<T> ClampNative<T>(Vector512<T> value, Vector512<T> min, Vector512<T> max) =>
            Vector512.Min(Vector512.Max(value, min), max);

        [MethodImpl(Tuning.Inline)]
        public static Vector512<T> CopySign<T>(Vector512<T> value, Vector512<T> sign)
        {
            Vector512<T> signBit = typeof(T) == typeof(float)
                ? Vector512.Create(-0f).As<float, T>()
                : Vector512.Create(-0d).As<double, T>();
            return Vector512.ConditionalSelect(signBit, sign, value);
        }
    }

    extension(Vector512<int>)
    {
        public static Vector512<int> Indices
        {
            [MethodImpl(Tuning.Inline)]
            get => Vector512.Create(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
        }
    }

    // .NET 8 has masked loads and stores only for 256 bits.
    extension(Avx512F)
    {
        [MethodImpl(Tuning.Inline)]
        public static Vector512<float> MaskLoad(float* source, Vector512<float> mask, Vector512<float> merge)
        {
            Vector256<float> lower = Avx.MaskLoad(source, mask.GetLower());
            Vector256<float> upper = Avx.MaskLoad(source + Vector256<float>.Count, mask.GetUpper());
            return Vector512.Create(lower, upper) | Vector512.AndNot(merge, mask);
        }

        [MethodImpl(Tuning.Inline)]
        public static void MaskStore(float* destination, Vector512<float> mask, Vector512<float> value)
        {
            Avx.MaskStore(destination, mask.GetLower(), value.GetLower());
            Avx.MaskStore(destination + Vector256<float>.Count, mask.GetUpper(), value.GetUpper());
        }
    }
}
