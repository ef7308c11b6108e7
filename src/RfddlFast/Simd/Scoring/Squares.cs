using System.Numerics;
using System.Runtime.InteropServices;

namespace RfddlFast.Simd;

internal static class Squares
{
    /// <summary>Whether the floats' or doubles' squares have a finite sum. If they have, every value can be used.</summary>
    [MethodImpl(Tuning.Leaf)]
    public static bool AreFinite<T>(ReadOnlySpan<T> values)
        where T : unmanaged, INumberBase<T>
    {
        ReadOnlySpan<Vector<T>> whole = MemoryMarshal.Cast<T, Vector<T>>(values);
        Vector<T> totals = default;
        foreach (Vector<T> vector in whole)
            totals += vector * vector;
        T total = Vector.Sum(totals);
        foreach (T value in values[(whole.Length * Vector<T>.Count)..])
            total += value * value;
        return T.IsFinite(total);
    }
}
