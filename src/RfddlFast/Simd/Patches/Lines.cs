namespace RfddlFast.Simd;

/// <summary>The small passes around the patch kernel, over lines of floats that are padded to whole registers.</summary>
internal static unsafe class Lines<TLanes>
    where TLanes : struct, ILanes<TLanes, float>
{
    /// <summary>Standardised values stop here, so that no sum of squares can overflow.</summary>
    private const float Farthest = 1e15f;

    /// <summary>
    /// line = (values − origin) × scale, from values that lie <paramref name="stride"/> apart, and zeros to the end of the
    /// register. The result is NaN in some lane if a value was not finite or went out of range, and otherwise zero.
    /// </summary>
    [MethodImpl(Tuning.Inline)]
    public static TLanes Load<T>(float* line, T* values, nint stride, int length, double origin, double scale)
        where T : unmanaged
    {
        TLanes.Store(line + (length - 1) / TLanes.Count * TLanes.Count, default);
        if (typeof(T) == typeof(double) || scale is < 1e-30 or > 1e30)
        {
            for (nint i = 0; i < length; i++)
                line[i] = (float)((ValueAt(values, i * stride) - origin) * scale);
            return Standardise(line, line, length, 0, 1);
        }

        if (stride == 1)
            return Standardise(line, (float*)values, length, (float)origin, (float)scale);
        for (nint i = 0; i < length; i++)
            line[i] = ((float*)values)[i * stride];
        return Standardise(line, line, length, (float)origin, (float)scale);
    }

    [MethodImpl(Tuning.Inline)]
    public static double ValueAt<T>(T* values, nint index)
        where T : unmanaged => typeof(T) == typeof(double) ? ((double*)values)[index] : ((float*)values)[index];

    /// <summary>What a line's origin is worth once standardised.</summary>
    [MethodImpl(Tuning.Inline)]
    public static float Level(double origin, double mean, double scale) =>
        (float)Math.Clamp((origin - mean) * scale, -Farthest, Farthest);

    [MethodImpl(Tuning.Inline)]
    public static void Fill(float* line, nint length, float value)
    {
        TLanes values = TLanes.Broadcast(value);
        for (nint i = 0; i < length; i += TLanes.Count)
            TLanes.Store(line + i, values);
    }

    /// <summary>Adds a line to two others, each with its weight.</summary>
    [MethodImpl(Tuning.Inline)]
    public static void Share(float* line, nint length, float* first, float firstWeight, float* second, float secondWeight)
    {
        TLanes toFirst = TLanes.Broadcast(firstWeight), toSecond = TLanes.Broadcast(secondWeight);
        for (nint i = 0; i < length; i += TLanes.Count)
        {
            TLanes values = TLanes.Load(line + i);
            TLanes.Store(first + i, TLanes.MultiplyAdd(toFirst, values, TLanes.Load(first + i)));
            TLanes.Store(second + i, TLanes.MultiplyAdd(toSecond, values, TLanes.Load(second + i)));
        }
    }

    [MethodImpl(Tuning.Inline)]
    public static float Dot(float* line, float* weights, nint length)
    {
        TLanes total = default;
        for (nint i = 0; i < length; i += TLanes.Count)
            total = TLanes.MultiplyAdd(TLanes.Load(line + i), TLanes.Load(weights + i), total);
        return TLanes.Sum(total);
    }

    [MethodImpl(Tuning.Inline)]
    public static void Roots(float* result, float* line, nint length)
    {
        for (nint i = 0; i < length; i += TLanes.Count)
            TLanes.Store(result + i, TLanes.SignedRoot(TLanes.Load(line + i)));
    }

    /// <summary>Each value becomes the mean of itself and the one so far after it.</summary>
    [MethodImpl(Tuning.Inline)]
    public static void Smooth(float* line, nint length, nint distance)
    {
        TLanes half = TLanes.Broadcast(0.5f);
        for (nint i = 0; i < length; i += TLanes.Count)
            TLanes.Store(line + i, half * (TLanes.Load(line + i) + TLanes.Load(line + i + distance)));
    }

    [MethodImpl(Tuning.Inline)]
    private static TLanes Standardise(float* line, float* values, int length, float origin, float scale) =>
        Sweep<TLanes, float>.Run(new StandardisePass(line, values, TLanes.Broadcast(origin), TLanes.Broadcast(scale)), length);

    [method: MethodImpl(Tuning.Inline)]
    private readonly struct StandardisePass(float* line, float* values, TLanes origin, TLanes scale) : IPass<TLanes, float>
    {
        [MethodImpl(Tuning.Inline)]
        public TLanes Step<TWindow>(TWindow at, TLanes total)
            where TWindow : struct, IWindow<TLanes, float>
        {
            TLanes value = (at.Load(values) - origin) * scale;
            at.Store(line, TLanes.Min(TLanes.Max(value, TLanes.Broadcast(-Farthest)), TLanes.Broadcast(Farthest)));
            return TLanes.MultiplyAdd(value, default, total);
        }
    }
}
