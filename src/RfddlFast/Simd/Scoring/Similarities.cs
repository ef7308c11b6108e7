namespace RfddlFast.Simd;

/// <summary>
/// From int32 distances to float32 similarities. Every array is padded to whole registers. A very wide sample's distances
/// come a segment at a time, and <c>earlier</c> holds the sums so far, or is null.
/// </summary>
internal static unsafe class Similarities<TLanes>
    where TLanes : struct, ILanes<TLanes, float>
{
    [MethodImpl(Tuning.Leaf)]
    public static void AddUp(float* result, float* wholeNumbers, float* earlier, int count)
    {
        for (nint k = 0; k < count; k += TLanes.Count)
            TLanes.Store(result + k, Distances(wholeNumbers, earlier, k));
    }

    /// <summary>
    /// 1 / (1 + rate·d) − mean, as peak − d / (d + halfway), where peak = 1 − mean and halfway = 1 / rate.
    /// Similarities crowd near 1, and this form keeps the digits in which they differ.
    /// </summary>
    [MethodImpl(Tuning.Leaf)]
    public static void Centred(float* result, float* wholeNumbers, float* earlier, float halfway, float* peaks, int count)
    {
        TLanes offset = TLanes.Broadcast(halfway);
        for (nint k = 0; k < count; k += TLanes.Count)
        {
            TLanes distances = Distances(wholeNumbers, earlier, k);
            TLanes.Store(result + k, TLanes.Load(peaks + k) - distances / (distances + offset));
        }
    }

    [MethodImpl(Tuning.Inline)]
    private static TLanes Distances(float* wholeNumbers, float* earlier, nint k)
    {
        TLanes distances = TLanes.LoadInt32((int*)wholeNumbers + k);
        return earlier is null ? distances : distances + TLanes.Load(earlier + k);
    }
}
