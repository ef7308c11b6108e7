namespace RfddlFast.Simd;

internal sealed unsafe partial class Kernels<TLanes>
{
    [MethodImpl(Tuning.Leaf)]
    public override void Widen(Span<double> result, ReadOnlySpan<float> x)
    {
        fixed (double* to = result[..x.Length])
        fixed (float* from = x)
        {
            nint i = 0;
            for (; i <= x.Length - TLanes.Count; i += TLanes.Count)
                TLanes.Store(to + i, TLanes.LoadWidened(from + i));
            for (; i < x.Length; i++)
                to[i] = from[i];
        }
    }

    [MethodImpl(Tuning.Leaf)]
    public override void Standardise(
        Span<double> result, double factor, ReadOnlySpan<double> x, ReadOnlySpan<double> centre, ReadOnlySpan<double> scale)
    {
        int length = result.Length;
        fixed (double* to = result, from = x[..length], minus = centre[..length], times = scale[..length])
            Sweep<TLanes, double>.Run(new StandardisePass(to, TLanes.Broadcast(factor), from, minus, times), length);
    }

    [MethodImpl(Tuning.Leaf)]
    public override void AddMoments(Span<double> sums, Span<double> squares, ReadOnlySpan<double> x)
    {
        fixed (double* first = sums[..x.Length], second = squares[..x.Length], from = x)
            Sweep<TLanes, double>.Run(new MomentsPass(first, second, from), x.Length);
    }

    [MethodImpl(Tuning.Leaf)]
    public override void ExtendReach(Span<double> reach, ReadOnlySpan<double> x, ReadOnlySpan<double> origin)
    {
        fixed (double* to = reach, from = x[..reach.Length], minus = origin[..reach.Length])
            Sweep<TLanes, double>.Run(new ReachPass(to, from, minus), reach.Length);
    }

    [method: MethodImpl(Tuning.Inline)]
    private readonly struct StandardisePass(double* result, TLanes factor, double* x, double* centre, double* scale)
        : IPass<TLanes, double>
    {
        [MethodImpl(Tuning.Inline)]
        public TLanes Step<TWindow>(TWindow at, TLanes total)
            where TWindow : struct, IWindow<TLanes, double>
        {
            at.Store(result, (factor * at.Load(x) - at.Load(centre)) * at.Load(scale));
            return total;
        }
    }

    [method: MethodImpl(Tuning.Inline)]
    private readonly struct MomentsPass(double* sums, double* squares, double* x) : IPass<TLanes, double>
    {
        [MethodImpl(Tuning.Inline)]
        public TLanes Step<TWindow>(TWindow at, TLanes total)
            where TWindow : struct, IWindow<TLanes, double>
        {
            TLanes value = at.Load(x);
            at.Store(sums, at.Load(sums) + value);
            at.Store(squares, TLanes.MultiplyAdd(value, value, at.Load(squares)));
            return total;
        }
    }

    [method: MethodImpl(Tuning.Inline)]
    private readonly struct ReachPass(double* reach, double* x, double* origin) : IPass<TLanes, double>
    {
        [MethodImpl(Tuning.Inline)]
        public TLanes Step<TWindow>(TWindow at, TLanes total)
            where TWindow : struct, IWindow<TLanes, double>
        {
            TLanes value = at.Load(x), start = at.Load(origin);
            at.Store(reach, TLanes.Max(at.Load(reach), TLanes.Max(value - start, start - value)));
            return total;
        }
    }
}
