using System.Numerics;
using System.Runtime.CompilerServices;

namespace RfddlFast;

/// <summary>The arithmetic that came after .NET 8. As there, the result for NaN depends on the processor.</summary>
internal static class NumberAdditions
{
    extension(double)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static double MaxNative(double left, double right) => left > right ? left : right;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static double MinNative(double left, double right) => left < right ? left : right;
    }

    extension(Vector)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<T> MaxNative<T>(Vector<T> left, Vector<T> right) => Vector.Max(left, right);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<T> MinNative<T>(Vector<T> left, Vector<T> right) => Vector.Min(left, right);
    }

    extension(float)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static TInteger ConvertToIntegerNative<TInteger>(float value)
            where TInteger : IBinaryInteger<TInteger> => TInteger.CreateTruncating((int)value);
    }
}
