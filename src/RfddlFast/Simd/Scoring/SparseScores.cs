namespace RfddlFast.Simd;

/// <summary>
/// Scores from a sparse sample's entries. Sums are doubles, because a feature's mean may have to cancel in them.
/// </summary>
internal static unsafe class SparseScores<TLanes>
    where TLanes : struct, ILanes<TLanes, double>
{
    /// <summary>totals += value · weights.</summary>
    [MethodImpl(Tuning.Inline)]
    public static void Add(double* totals, double value, float* weights, int classes)
    {
        TLanes factor = TLanes.Broadcast(value);
        nint j = 0;
        for (; j <= classes - TLanes.Count; j += TLanes.Count)
            TLanes.Store(totals + j, TLanes.MultiplyAdd(factor, TLanes.LoadWidened(weights + j), TLanes.Load(totals + j)));
        for (; j < classes; j++)
            totals[j] += value * weights[j];
    }
}
