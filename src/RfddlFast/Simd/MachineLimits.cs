namespace RfddlFast.Simd;

/// <summary>Loops that do nothing but read or multiply. Benchmarks hold the kernels against them.</summary>
internal abstract class MachineLimits
{
    public static MachineLimits For(SimdPath path) => path.Specialise<Factory, MachineLimits>(default);

    /// <summary>Reads every value.</summary>
    public abstract float Read(ReadOnlySpan<float> values);

    private readonly struct Factory : ISimdFactory<MachineLimits>
    {
        public MachineLimits Create<TFloats, TDoubles>()
            where TFloats : struct, ILanes<TFloats, float>
            where TDoubles : struct, ILanes<TDoubles, double> => new MachineLimits<TFloats, TDoubles>();
    }
}

internal sealed unsafe class MachineLimits<TFloats, TDoubles> : MachineLimits
    where TFloats : struct, ILanes<TFloats, float>
    where TDoubles : struct, ILanes<TDoubles, double>
{
    [MethodImpl(Tuning.Hot)]
    public override float Read(ReadOnlySpan<float> values)
    {
        fixed (float* first = values)
        {
            // Eight sums, so that no addition waits for another.
            TFloats a = default, b = default, c = default, d = default, e = default, f = default, g = default, h = default;
            nint width = TFloats.Count;
            float* at = first, end = first + values.Length;
            for (; at + 8 * width <= end; at += 8 * width)
            {
                (a, b) = (a + TFloats.Load(at), b + TFloats.Load(at + width));
                (c, d) = (c + TFloats.Load(at + 2 * width), d + TFloats.Load(at + 3 * width));
                (e, f) = (e + TFloats.Load(at + 4 * width), f + TFloats.Load(at + 5 * width));
                (g, h) = (g + TFloats.Load(at + 6 * width), h + TFloats.Load(at + 7 * width));
            }

            for (; at < end; at += width)
                a += TFloats.LoadFirst(at, (int)Math.Min(width, end - at));
            return TFloats.Sum(a + b + (c + d) + (e + f + (g + h)));
        }
    }
}
