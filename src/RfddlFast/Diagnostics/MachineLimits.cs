using RfddlFast.Simd;

namespace RfddlFast.Diagnostics;

/// <summary>Loops that do nothing but read or multiply. Benchmarks hold the kernels against them.</summary>
internal abstract class MachineLimits
{
    public static MachineLimits For(SimdPath path) => path.Specialise<Factory, MachineLimits>(default);

    /// <summary>The floating-point operations in a round of <see cref="MultiplyAdd"/>.</summary>
    public abstract double OperationsPerRound { get; }

    /// <summary>Multiplies and adds doubles in registers.</summary>
    public abstract double MultiplyAdd(int rounds);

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
    public override double OperationsPerRound => 2 * TDoubles.Count * (TDoubles.Registers > 16 ? 24 : 12);

    [MethodImpl(Tuning.Hot)]
    public override double MultiplyAdd(int rounds)
    {
        // Enough sums to fill every pipe, each from its own start so that the compiler cannot merge them.
        Sums a = new(0), b = new(4), c = new(8), d = new(12), e = new(16), f = new(20);
        TDoubles left = TDoubles.Broadcast(1.0 / rounds), right = TDoubles.Broadcast(0.5);
        for (int round = 0; round < rounds; round++)
        {
            a.Add(left, right);
            b.Add(left, right);
            c.Add(left, right);
            if (TDoubles.Registers > 16)
            {
                d.Add(left, right);
                e.Add(left, right);
                f.Add(left, right);
            }
        }

        return a.Total + b.Total + c.Total + (TDoubles.Registers > 16 ? d.Total + e.Total + f.Total : 0);
    }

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

    [method: MethodImpl(Tuning.Inline)]
    private struct Sums(double start)
    {
        private TDoubles _a = TDoubles.Broadcast(start);
        private TDoubles _b = TDoubles.Broadcast(start + 1);
        private TDoubles _c = TDoubles.Broadcast(start + 2);
        private TDoubles _d = TDoubles.Broadcast(start + 3);

        public readonly double Total
        {
            [MethodImpl(Tuning.Inline)]
            get => TDoubles.Sum(_a + _b + (_c + _d));
        }

        [MethodImpl(Tuning.Inline)]
        public void Add(TDoubles left, TDoubles right)
        {
            (_a, _b) = (TDoubles.MultiplyAdd(left, right, _a), TDoubles.MultiplyAdd(left, right, _b));
            (_c, _d) = (TDoubles.MultiplyAdd(left, right, _c), TDoubles.MultiplyAdd(left, right, _d));
        }
    }
}
