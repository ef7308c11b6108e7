using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using RfddlFast.Simd;

namespace RfddlFast;

/// <summary>The operations on 128 bits that came after .NET 8.</summary>
internal static class Vector128Additions
{
    extension(Vector128)
    {
        [MethodImpl(Tuning.Inline)]
        public static Vector128<float> MultiplyAddEstimate(
            Vector128<float> left, Vector128<float> right, Vector128<float> addend)
        {
            if (AdvSimd.IsSupported)
                return AdvSimd.FusedMultiplyAdd(addend, left, right);
            return Fma.IsSupported ? Fma.MultiplyAdd(left, right, addend) : left * right + addend;
        }

        [MethodImpl(Tuning.Inline)]
        public static Vector128<double> MultiplyAddEstimate(
            Vector128<double> left, Vector128<double> right, Vector128<double> addend)
        {
            if (AdvSimd.Arm64.IsSupported)
                return AdvSimd.Arm64.FusedMultiplyAdd(addend, left, right);
            return Fma.IsSupported ? Fma.MultiplyAdd(left, right, addend) : left * right + addend;
        }

        // In .NET 8, Max and Min are still the processor's own instructions.
        [MethodImpl(Tuning.Inline)]
        public static Vector128<T> MaxNative<T>(Vector128<T> left, Vector128<T> right) => Vector128.Max(left, right);

        [MethodImpl(Tuning.Inline)]
        public static Vector128<T> MinNative<T>(Vector128<T> left, Vector128<T> right) => Vector128.Min(left, right);

        [MethodImpl(Tuning.Inline)]
        public static Vector128<T> ClampNative<T>(Vector128<T> value, Vector128<T> min, Vector128<T> max) =>
            Vector128.Min(Vector128.Max(value, min), max);

        [MethodImpl(Tuning.Inline)]
        public static Vector128<T> CopySign<T>(Vector128<T> value, Vector128<T> sign)
        {
            Vector128<T> signBit = typeof(T) == typeof(float)
                ? Vector128.Create(-0f).As<float, T>()
                : Vector128.Create(-0d).As<double, T>();
            return Vector128.ConditionalSelect(signBit, sign, value);
        }

        [MethodImpl(Tuning.Inline)]
        public static Vector128<byte> ShuffleNative(Vector128<byte> bytes, Vector128<byte> indices)
        {
            if (AdvSimd.Arm64.IsSupported)
                return AdvSimd.Arm64.VectorTableLookup(bytes, indices);
            return Ssse3.IsSupported ? Ssse3.Shuffle(bytes, indices) : Vector128.Shuffle(bytes, indices);
        }

        public static Vector128<float> Round(Vector128<float> value) =>
            Vector128.Create(MathF.Round(value[0]), MathF.Round(value[1]), MathF.Round(value[2]), MathF.Round(value[3]));
    }

    extension(Vector128<int>)
    {
        public static Vector128<int> Indices
        {
            [MethodImpl(Tuning.Inline)]
            get => Vector128.Create(0, 1, 2, 3);
        }
    }
}
