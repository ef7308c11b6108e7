namespace RfddlFast.Simd;

internal sealed unsafe partial class Kernels<TLanes>
{
    public override void UpdateAndMultiply(
        double* matrix, nint stride, int start, int end, double* v, double* w, double* u, double* product) =>
        EigenKernels<TLanes>.UpdateAndMultiply(matrix, stride, start, end, v, w, u, product);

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
