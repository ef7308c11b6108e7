namespace RfddlFast.Simd;

internal sealed unsafe partial class Kernels<TLanes>
{
    // Smaller exponentials add nothing, and their products could become subnormal, which is slow.
    private const double LeastExponent = -200;

    public override void UpdateAndMultiply(
        double* matrix, nint stride, int start, int end, double* v, double* w, double* u, double* product) =>
        EigenKernels<TLanes>.UpdateAndMultiply(matrix, stride, start, end, v, w, u, product);

    [MethodImpl(Tuning.Leaf)]
    public override void SignedRoots(Span<double> result, ReadOnlySpan<double> x)
    {
        fixed (double* to = result[..x.Length], from = x)
            Sweep<TLanes, double>.Run(new RootPass(to, from), x.Length);
    }

    [MethodImpl(Tuning.Leaf)]
    public override void ToSimilarities(Span<double> distances, double rate)
    {
        fixed (double* values = distances)
            Sweep<TLanes, double>.Run(new SimilarityPass(values, TLanes.Broadcast(rate)), distances.Length);
    }

    [MethodImpl(Tuning.Leaf)]
    public override void Eliminate(
        Span<double> carried, ReadOnlySpan<double> x, double multiplier, Span<double> sums, double weight)
    {
        fixed (double* state = carried[..x.Length], from = x, totals = sums[..x.Length])
        {
            var pass = new EliminatePass(state, from, TLanes.Broadcast(-multiplier), totals, TLanes.Broadcast(weight));
            Sweep<TLanes, double>.Run(pass, x.Length);
        }
    }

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

    [method: MethodImpl(Tuning.Inline)]
    private readonly struct RootPass(double* result, double* x) : IPass<TLanes, double>
    {
        [MethodImpl(Tuning.Inline)]
        public TLanes Step<TWindow>(TWindow at, TLanes total)
            where TWindow : struct, IWindow<TLanes, double>
        {
            at.Store(result, TLanes.SignedRoot(at.Load(x)));
            return total;
        }
    }

    [method: MethodImpl(Tuning.Inline)]
    private readonly struct SimilarityPass(double* distances, TLanes rate) : IPass<TLanes, double>
    {
        [MethodImpl(Tuning.Inline)]
        public TLanes Step<TWindow>(TWindow at, TLanes total)
            where TWindow : struct, IWindow<TLanes, double>
        {
            TLanes one = TLanes.Broadcast(1);
            at.Store(distances, one / TLanes.MultiplyAdd(rate, at.Load(distances), one));
            return total;
        }
    }

    [method: MethodImpl(Tuning.Inline)]
    private readonly struct EliminatePass(double* carried, double* x, TLanes minusMultiplier, double* sums, TLanes weight)
        : IPass<TLanes, double>
    {
        [MethodImpl(Tuning.Inline)]
        public TLanes Step<TWindow>(TWindow at, TLanes total)
            where TWindow : struct, IWindow<TLanes, double>
        {
            TLanes value = TLanes.MultiplyAdd(minusMultiplier, at.Load(carried), at.Load(x));
            at.Store(carried, value);
            at.Store(sums, TLanes.MultiplyAdd(weight * value, value, at.Load(sums)));
            return total;
        }
    }
}
