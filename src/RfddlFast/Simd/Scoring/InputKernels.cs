namespace RfddlFast.Simd;

/// <summary>
/// Brings a dense sample into the form that the weights expect. NaN and infinity pass through, and show in its length.
/// </summary>
internal static unsafe class InputKernels<TFloats, TDoubles>
    where TFloats : struct, ILanes<TFloats, float>
    where TDoubles : struct, ILanes<TDoubles, double>
{
    [MethodImpl(Tuning.Leaf)]
    public static float SumOfSquares(float* x, int length) => Sweep<TFloats, float>.Sum(new SquarePass(x), length);

    /// <summary>result = (x − mean) ∘ scale, with the mean in two floats so that a large offset loses nothing.</summary>
    [MethodImpl(Tuning.Leaf)]
    public static void Standardise(float* result, float* x, float* meanHigh, float* meanLow, float* scale, int length) =>
        Sweep<TFloats, float>.Run(new StandardisePass(result, x, meanHigh, meanLow, scale), length);

    /// <summary>
    /// The same for rows that lie <paramref name="stride"/> apart. Their results lie as the three rows of terms do.
    /// </summary>
    [MethodImpl(Tuning.Leaf)]
    public static void StandardiseRows(float* result, float* x, nint stride, int count, float* terms, nint termStride, int length)
    {
        for (; count > 0; count--, x += stride, result += termStride)
            Sweep<TFloats, float>.Run(new StandardisePass(result, x, terms, terms + termStride, terms + 2 * termStride), length);
    }

    /// <summary>result = (x − mean) ∘ scale in double precision, narrowed last. A null mean only narrows.</summary>
    [MethodImpl(Tuning.Leaf)]
    public static void Narrow(float* result, double* x, double* mean, double* scale, int length)
    {
        nint i = 0;
        for (; i <= length - TDoubles.Count; i += TDoubles.Count)
        {
            TDoubles value = TDoubles.Load(x + i);
            TDoubles.StoreNarrowed(
                result + i, mean is null ? value : (value - TDoubles.Load(mean + i)) * TDoubles.Load(scale + i));
        }

        for (; i < length; i++)
            result[i] = (float)(mean is null ? x[i] : (x[i] - mean[i]) * scale[i]);
    }

    /// <summary>
    /// Rounds factor·x to int16, padded with zeros to a whole register. Registers lie <paramref name="step"/> floats apart.
    /// </summary>
    [MethodImpl(Tuning.Leaf)]
    public static void Quantise(float* result, nint step, float* x, int length, float factor)
    {
        TFloats scale = TFloats.Broadcast(factor);
        int width = TFloats.Count;
        for (; length >= 2 * width; length -= 2 * width, x += 2 * width, result += step)
            TFloats.Store(result, TFloats.RoundToInt16(scale * TFloats.Load(x), scale * TFloats.Load(x + width)));
        if (length > 0)
        {
            TFloats first = TFloats.LoadFirst(x, Math.Min(length, width));
            TFloats second = length > width ? TFloats.LoadFirst(x + width, length - width) : default;
            TFloats.Store(result, TFloats.RoundToInt16(scale * first, scale * second));
        }
    }

    [method: MethodImpl(Tuning.Inline)]
    private readonly struct SquarePass(float* x) : IPass<TFloats, float>
    {
        [MethodImpl(Tuning.Inline)]
        public TFloats Step<TWindow>(TWindow at, TFloats total)
            where TWindow : struct, IWindow<TFloats, float>
        {
            TFloats value = at.Load(x);
            return TFloats.MultiplyAdd(value, value, total);
        }
    }

    [method: MethodImpl(Tuning.Inline)]
    private readonly struct StandardisePass(float* result, float* x, float* meanHigh, float* meanLow, float* scale)
        : IPass<TFloats, float>
    {
        [MethodImpl(Tuning.Inline)]
        public TFloats Step<TWindow>(TWindow at, TFloats total)
            where TWindow : struct, IWindow<TFloats, float>
        {
            at.Store(result, (at.Load(x) - at.Load(meanHigh) - at.Load(meanLow)) * at.Load(scale));
            return total;
        }
    }
}
