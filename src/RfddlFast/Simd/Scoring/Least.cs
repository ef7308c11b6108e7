using System.Runtime.Intrinsics;

namespace RfddlFast.Simd;

/// <summary>The least of some distances, of which there is at least one. The last vector overlaps the one before.</summary>
internal static unsafe class Least
{
    [MethodImpl(Tuning.Leaf)]
    public static T Of<T>(T* values, int count)
        where T : unmanaged, System.Numerics.INumber<T>
    {
        int width = Vector128<T>.Count, rest = count;
        if (count >= width)
        {
            Vector128<T> least = Vector128.Load(values + count - width), other = least;
            nint k = 0;
            for (; k + 2 * width <= count; k += 2 * width)
            {
                least = Vector128.MinNative(least, Vector128.Load(values + k));
                other = Vector128.MinNative(other, Vector128.Load(values + k + width));
            }

            other = Vector128.MinNative(other, Vector128.Load(values + Math.Min(k, count - width)));
            T* lanes = stackalloc T[width];
            Vector128.MinNative(least, other).Store(lanes);
            values = lanes;
            rest = width;
        }

        T result = values[0];
        for (int k = 1; k < rest; k++)
            result = values[k] < result ? values[k] : result;
        return result;
    }
}
