namespace RfddlFast.Simd;

internal sealed unsafe partial class Kernels<TLanes>
{
    [MethodImpl(Tuning.Leaf)]
    public override void ToSimilarities(Span<double> distances, double rate)
    {
        fixed (double* values = distances)
            Sweep<TLanes, double>.Run(new SimilarityPass(values, TLanes.Broadcast(rate)), distances.Length);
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
}
