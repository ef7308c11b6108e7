namespace RfddlFast.Simd;

internal sealed unsafe partial class Kernels<TLanes>
{
    [MethodImpl(Tuning.Leaf)]
    public override void MultiplyByPartition(
        Span<double> products, ReadOnlySpan<double> slopes, ReadOnlySpan<double> scores, ReadOnlySpan<double> offsets)
    {
        offsets = offsets[..scores.Length];
        fixed (double* to = products, from = slopes[..products.Length])
        {
            for (int t = 0; t < products.Length; t += TLanes.Count)
            {
                int count = Math.Min(TLanes.Count, products.Length - t);
                TLanes slope = TLanes.LoadFirst(from + t, count), partition = default;
                for (int j = 0; j < scores.Length; j++)
                {
                    partition += Exponential.OfDoubles(
                        TLanes.MultiplyAdd(slope, TLanes.Broadcast(scores[j]), TLanes.Broadcast(offsets[j])));
                }

                TLanes.StoreFirst(to + t, TLanes.LoadFirst(to + t, count) * partition, count);
            }
        }
    }
}
