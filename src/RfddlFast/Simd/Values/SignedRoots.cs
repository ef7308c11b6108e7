namespace RfddlFast.Simd;

internal static class SignedRoots
{
    public static ValueMap For(SimdPath path) => path.Specialise<Factory, ValueMap>(default);

    private readonly struct Factory : ISimdFactory<ValueMap>
    {
        public ValueMap Create<TFloats, TDoubles>()
            where TFloats : struct, ILanes<TFloats, float>
            where TDoubles : struct, ILanes<TDoubles, double> => SignedRoots<TFloats, TDoubles>.Instance;
    }
}

/// <summary>sign(x)·√|x|.</summary>
internal sealed unsafe class SignedRoots<TFloats, TDoubles> : ValueMap
    where TFloats : struct, ILanes<TFloats, float>
    where TDoubles : struct, ILanes<TDoubles, double>
{
    public static readonly ValueMap Instance = new SignedRoots<TFloats, TDoubles>();

    [MethodImpl(Tuning.Inline)]
    public override double Apply(double value) => Math.CopySign(Math.Sqrt(Math.Abs(value)), value);

    [MethodImpl(Tuning.Leaf)]
    public override void Apply(Span<double> result, ReadOnlySpan<double> x)
    {
        fixed (double* to = result[..x.Length], from = x)
            Sweep<TDoubles, double>.Run(new RootPass<TDoubles, double>(to, from), x.Length);
    }

    [MethodImpl(Tuning.Leaf)]
    public override void Apply(float* result, float* x, int length) =>
        Sweep<TFloats, float>.Run(new RootPass<TFloats, float>(result, x), length);

    [MethodImpl(Tuning.Leaf)]
    public override void Standardise(float* result, float* x, double* mean, double* scale, int length) =>
        Standardise<float>(result, x, mean, scale, length);

    [MethodImpl(Tuning.Leaf)]
    public override void Standardise(float* result, double* x, double* mean, double* scale, int length) =>
        Standardise<double>(result, x, mean, scale, length);

    [MethodImpl(Tuning.Inline)]
    private void Standardise<T>(float* result, T* x, double* mean, double* scale, int length)
        where T : unmanaged
    {
        nint i = 0;
        for (; i <= length - TDoubles.Count; i += TDoubles.Count)
        {
            TDoubles value = typeof(T) == typeof(double) ? TDoubles.Load((double*)x + i) : TDoubles.LoadWidened((float*)x + i);
            TDoubles root = TDoubles.SignedRoot(value);
            TDoubles.StoreNarrowed(result + i, mean is null ? root : (root - TDoubles.Load(mean + i)) * TDoubles.Load(scale + i));
        }

        for (; i < length; i++)
        {
            double root = Apply(typeof(T) == typeof(double) ? ((double*)x)[i] : ((float*)x)[i]);
            result[i] = (float)(mean is null ? root : (root - mean[i]) * scale[i]);
        }
    }

    [method: MethodImpl(Tuning.Inline)]
    private readonly struct RootPass<TLanes, T>(T* result, T* x) : IPass<TLanes, T>
        where TLanes : struct, ILanes<TLanes, T>
        where T : unmanaged
    {
        [MethodImpl(Tuning.Inline)]
        public TLanes Step<TWindow>(TWindow at, TLanes total)
            where TWindow : struct, IWindow<TLanes, T>
        {
            at.Store(result, TLanes.SignedRoot(at.Load(x)));
            return total;
        }
    }
}
