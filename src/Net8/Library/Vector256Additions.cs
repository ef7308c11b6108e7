using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using RfddlFast.Simd;

namespace RfddlFast;

/// <summary>The operations on 256 bits that came after .NET 8. Only the AVX2 path calls them.</summary>
internal static class Vector256Additions
{
    extension(Vector256)
    {
        [MethodImpl(Tuning.Inline)]
        public static Vector256<float> MultiplyAddEstimate(
            Vector256<float> left, Vector256<float> right, Vector256<float> addend) =>
                Fma.MultiplyAdd(left, right, addend);

        [MethodImpl(Tuning.Inline)]
        public static Vector256<double> MultiplyAddEstimate(
            Vector256<double> left, Vector256<double> right, Vector256<double> addend) =>
                Fma.MultiplyAdd(left, right, addend);

        // In .NET 8, Max and Min are still the processor's own instructions.
        [MethodImpl(Tuning.Inline)]
        public static Vector256<T> MaxNative<T>(Vector256<T> left, Vector256<T> right) => Vector256.Max(left, right);

        [MethodImpl(Tuning.Inline)]
        public static Vector256<T> MinNative<T>(Vector256<T> left, Vector256<T> right) => Vector256.Min(left, right);

        [MethodImpl(Tuning.Inline)]
        public static Vector256<T> ClampNative<T>(Vector256<T> value, Vector256<T> min, Vector256<T> max) =>
            Vector256.Min(Vector256.Max(value, min), max);

        [MethodImpl(Tuning.Inline)]
        public static Vector256<T> CopySign<T>(Vector256<T> value, Vector256<T> sign)
        {
            Vector256<T> signBit = typeof(T) == typeof(float)
                ? Vector256.Create(-0f).As<float, T>()
                : Vector256.Create(-0d).As<double, T>();
            return Vector256.ConditionalSelect(signBit, sign, value);
        }
    }

    extension(Vector256<int>)
    {
        public static Vector256<int> Indices
        {
            [MethodImpl(Tuning.Inline)]
            get => Vector256.Create(0, 1, 2, 3, 4, 5, 6, 7);
        }
    }
}
