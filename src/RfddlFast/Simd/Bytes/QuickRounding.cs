namespace RfddlFast.Simd;

/// <summary>
/// Rounds a sample of floats to bytes in float32, at a third of the cost of doubles. It bounds its own error, and gives up on a
/// sample that lies so near a byte's edge that doubles might round it the other way.
/// </summary>
internal abstract unsafe class QuickRounding
{
    // Seven roundings to float32, and a margin, as a share of a scaled value's two terms.
    protected const double Error = 4.8e-7;

    // |y| ≤ y² / (2 × this) + this / 2, which is tightest for a value of about one deviation.
    protected const double UsualValue = 32;

    /// <summary>Null where large means or extreme scales would make it give up on most samples.</summary>
    public static QuickRounding? For(SimdPath path, double[] mean, double[] scale, bool isUnitNorm)
    {
        double givingUp = 0;
        for (int j = 0; j < mean.Length; j++)
        {
            givingUp += 2 * Error * (Math.Abs(mean[j] * scale[j]) + UsualValue);
            if (Math.Abs(scale[j]) is not (0 or (> 1e-15 and < 1e15)))
                return null;
        }

        return givingUp < 0.4 ? path.Specialise<Factory, QuickRounding>(new(mean, scale, isUnitNorm)) : null;
    }

    /// <summary>False if the bytes must come from doubles, as for a bad value too. Their padding is written.</summary>
    public abstract bool TryRound(float* sample, byte* bytes);

    private readonly struct Factory(double[] mean, double[] scale, bool isUnitNorm) : ISimdFactory<QuickRounding>
    {
        public QuickRounding Create<TFloats, TDoubles>()
            where TFloats : struct, ILanes<TFloats, float>
            where TDoubles : struct, ILanes<TDoubles, double> => new QuickRounding<TFloats, TDoubles>(mean, scale, isUnitNorm);
    }
}

internal sealed unsafe class QuickRounding<TFloats, TDoubles> : QuickRounding
    where TFloats : struct, ILanes<TFloats, float>
    where TDoubles : struct, ILanes<TDoubles, double>
{
    // Adding 1.5 · 2²³ rounds to an integer in the lowest bits, where the bytes' offset rides along.
    private const float Shifter = 12582912f + 128;

    // Register by register: the scales, the scaled means negated, and the negated squares up to which a remainder is safe.
    private readonly AlignedFloats _terms;
    private readonly int _features;
    private readonly bool _isUnitNorm;

    public QuickRounding(double[] mean, double[] scale, bool isUnitNorm)
    {
        _features = mean.Length;
        _isUnitNorm = isUnitNorm;
        int padded = ByteKernels.SampleBytes(_features);
        _terms = new AlignedFloats(3 * padded);
        for (int j = 0; j < padded; j++)
        {
            float* terms = _terms.First + j / TFloats.Count * 3 * TFloats.Count + j % TFloats.Count;
            double offset = j < _features ? mean[j] * scale[j] : 0;
            terms[0] = j < _features ? (float)scale[j] : 0;
            terms[TFloats.Count] = (float)-offset;
            terms[2 * TFloats.Count] = (float)(Error * (Math.Abs(offset) + UsualValue / 2) - 0.25);
        }
    }

    [MethodImpl(Tuning.Leaf)]
    public override bool TryRound(float* sample, byte* bytes)
    {
        TFloats factor = TFloats.Broadcast(1), excess = default, faults = default;
        if (_isUnitNorm)
        {
            double squares = SumOfSquares(sample);
            if (squares is not (> 1e-24 and < 1e30))
                return false;
            factor = TFloats.Broadcast((float)(1 / Math.Sqrt(squares)));
        }

        float* terms = _terms.First;
        nint j = 0, width = TFloats.Count;
        for (nint last = _features - width; j <= last; j += width, terms += 3 * width)
            Round(factor * TFloats.Load(sample + j), terms, bytes + j, ref excess, ref faults);
        for (nint end = ByteKernels.SampleBytes(_features); j < end; j += width, terms += 3 * width)
        {
            TFloats rest = j < _features ? TFloats.LoadFirst(sample + j, _features - (int)j) : default;
            Round(factor * rest, terms, bytes + j, ref excess, ref faults);
        }

        return TFloats.Sum(excess + faults) == 0;
    }

    [MethodImpl(Tuning.Inline)]
    private static void Round(TFloats value, float* terms, byte* bytes, ref TFloats excess, ref TFloats faults)
    {
        TFloats scaled = TFloats.MultiplyAdd(value, TFloats.Load(terms), TFloats.Load(terms + TFloats.Count));
        TFloats clipped = TFloats.Min(TFloats.Max(scaled, TFloats.Broadcast(-127)), TFloats.Broadcast(127));
        TFloats shifted = clipped + TFloats.Broadcast(Shifter);
        TFloats.StoreLowBytes(bytes, shifted);

        TFloats remainder = clipped - (shifted - TFloats.Broadcast(Shifter));
        TFloats growth = TFloats.Broadcast((float)(Error / (2 * UsualValue))) * clipped;
        TFloats limit = TFloats.MultiplyAdd(growth, clipped, TFloats.Load(terms + 2 * TFloats.Count));
        excess = TFloats.Max(excess, TFloats.MultiplyAdd(remainder, remainder, limit));
        faults += value - value;
    }

    /// <summary>In doubles, so that the length adds next to nothing to the error.</summary>
    [MethodImpl(Tuning.Leaf)]
    private double SumOfSquares(float* sample)
    {
        TDoubles a = default, b = default, c = default, d = default;
        nint j = 0, width = TDoubles.Count;
        for (nint last = _features - 4 * width; j <= last; j += 4 * width)
        {
            TDoubles w = TDoubles.LoadWidened(sample + j), x = TDoubles.LoadWidened(sample + j + width);
            TDoubles y = TDoubles.LoadWidened(sample + j + 2 * width), z = TDoubles.LoadWidened(sample + j + 3 * width);
            (a, b) = (TDoubles.MultiplyAdd(w, w, a), TDoubles.MultiplyAdd(x, x, b));
            (c, d) = (TDoubles.MultiplyAdd(y, y, c), TDoubles.MultiplyAdd(z, z, d));
        }

        double total = TDoubles.Sum(a + b + (c + d));
        for (; j < _features; j++)
            total += (double)sample[j] * sample[j];
        return total;
    }
}
