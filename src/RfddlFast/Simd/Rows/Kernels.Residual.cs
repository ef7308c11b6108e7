namespace RfddlFast.Simd;

internal sealed unsafe partial class Kernels<TLanes>
{
    [MethodImpl(Tuning.Leaf)]
    public override double MoveTowards(
        Span<double> estimate, ReadOnlySpan<double> sample, ReadOnlySpan<double> shift, double share)
    {
        fixed (double* to = estimate, from = sample[..estimate.Length], plus = shift[..estimate.Length])
            return Sweep<TLanes, double>.Sum(new MovePass(to, from, plus, TLanes.Broadcast(share)), estimate.Length);
    }

    [method: MethodImpl(Tuning.Inline)]
    private readonly struct MovePass(double* estimate, double* sample, double* shift, TLanes share) : IPass<TLanes, double>
    {
        [MethodImpl(Tuning.Inline)]
        public TLanes Step<TWindow>(TWindow at, TLanes total)
            where TWindow : struct, IWindow<TLanes, double>
        {
            TLanes start = at.Load(estimate), gap = at.Load(sample) - start + at.Load(shift);
            at.Store(estimate, TLanes.MultiplyAdd(share, gap, start));
            return TLanes.MultiplyAdd(gap, gap, total);
        }
    }
}
