namespace RfddlFast.Simd;

internal sealed unsafe partial class Kernels<TLanes>
{
    // Smaller exponentials add nothing, and their products could become subnormal, which is slow.
    private const double LeastExponent = -200;

    [MethodImpl(Tuning.Leaf)]
    public override (double Sum, double First, double Second) ExponentialMoments(
        double slope, ReadOnlySpan<double> x, ReadOnlySpan<double> weights)
    {
        TLanes sum = default, first = default, second = default;
        TLanes slopes = TLanes.Broadcast(slope), least = TLanes.Broadcast(LeastExponent);
        fixed (double* values = x, shares = weights[..x.Length])
        {
            for (int i = 0; i < x.Length; i += TLanes.Count)
            {
                int left = x.Length - i;
                TLanes value = left >= TLanes.Count ? TLanes.Load(values + i) : TLanes.LoadFirst(values + i, left);
                TLanes weight = left >= TLanes.Count ? TLanes.Load(shares + i) : TLanes.LoadFirst(shares + i, left);
                TLanes term = weight * Exponential.OfDoubles(TLanes.Max(slopes * value, least));
                TLanes moment = term * value;
                sum += term;
                first += moment;
                second = TLanes.MultiplyAdd(moment, value, second);
            }
        }

        return (TLanes.Sum(sum), TLanes.Sum(first), TLanes.Sum(second));
    }

    [MethodImpl(Tuning.Leaf)]
    public override double Largest(ReadOnlySpan<double> x)
    {
        double largest = x[0];
        int done = 0;
        if (x.Length >= 4 * TLanes.Count)
        {
            double* lanes = stackalloc double[TLanes.Count];
            TLanes highest = TLanes.Broadcast(largest);
            fixed (double* values = x)
            {
                for (; done <= x.Length - TLanes.Count; done += TLanes.Count)
                    highest = TLanes.Max(highest, TLanes.Load(values + done));
            }

            TLanes.Store(lanes, highest);
            for (int lane = 0; lane < TLanes.Count; lane++)
                largest = double.MaxNative(largest, lanes[lane]);
        }

        foreach (double value in x[done..])
            largest = double.MaxNative(largest, value);
        return largest;
    }

    [MethodImpl(Tuning.Leaf)]
    public override double Shift(Span<double> x, double by)
    {
        TLanes shift = TLanes.Broadcast(by), totals = default;
        int done = 0;
        fixed (double* values = x)
        {
            for (; done <= x.Length - TLanes.Count; done += TLanes.Count)
            {
                TLanes shifted = TLanes.Load(values + done) + shift;
                TLanes.Store(values + done, shifted);
                totals += shifted;
            }
        }

        double total = TLanes.Sum(totals);
        foreach (ref double value in x[done..])
        {
            value += by;
            total += value;
        }

        return total;
    }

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
