namespace RfddlFast.Simd;

internal sealed unsafe partial class Kernels<TLanes> : Kernels
    where TLanes : struct, ILanes<TLanes, double>
{
    [MethodImpl(Tuning.Leaf)]
    public override double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        fixed (double* left = x, right = y[..x.Length])
            return Sweep<TLanes, double>.Sum(new DotPass(left, right), x.Length);
    }

    [MethodImpl(Tuning.Leaf)]
    public override void Combine(Span<double> result, double a, ReadOnlySpan<double> x, double b, ReadOnlySpan<double> y)
    {
        fixed (double* to = result, left = x[..result.Length], right = y[..result.Length])
            Sweep<TLanes, double>.Run(new CombinePass(to, TLanes.Broadcast(a), left, TLanes.Broadcast(b), right), result.Length);
    }

    [MethodImpl(Tuning.Leaf)]
    public override void Multiply(Span<double> result, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        fixed (double* to = result, left = x[..result.Length], right = y[..result.Length])
            Sweep<TLanes, double>.Run(new MultiplyPass(to, left, right), result.Length);
    }

    [method: MethodImpl(Tuning.Inline)]
    private readonly struct DotPass(double* x, double* y) : IPass<TLanes, double>
    {
        [MethodImpl(Tuning.Inline)]
        public TLanes Step<TWindow>(TWindow at, TLanes total)
            where TWindow : struct, IWindow<TLanes, double>
        {
            return TLanes.MultiplyAdd(at.Load(x), at.Load(y), total);
        }
    }

    [method: MethodImpl(Tuning.Inline)]
    private readonly struct CombinePass(double* result, TLanes a, double* x, TLanes b, double* y) : IPass<TLanes, double>
    {
        [MethodImpl(Tuning.Inline)]
        public TLanes Step<TWindow>(TWindow at, TLanes total)
            where TWindow : struct, IWindow<TLanes, double>
        {
            at.Store(result, TLanes.MultiplyAdd(b, at.Load(y), a * at.Load(x)));
            return total;
        }
    }

    [method: MethodImpl(Tuning.Inline)]
    private readonly struct MultiplyPass(double* result, double* x, double* y) : IPass<TLanes, double>
    {
        [MethodImpl(Tuning.Inline)]
        public TLanes Step<TWindow>(TWindow at, TLanes total)
            where TWindow : struct, IWindow<TLanes, double>
        {
            at.Store(result, at.Load(x) * at.Load(y));
            return total;
        }
    }
}
