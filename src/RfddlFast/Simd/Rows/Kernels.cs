namespace RfddlFast.Simd;

/// <summary>
/// The double-precision row kernels of one SIMD path. The spans of one call have one length, and may be the same span.
/// </summary>
internal abstract class Kernels
{
    public static Kernels Best { get; } = For(SimdPaths.Best);

    public static Kernels For(SimdPath path) => path.Specialise<Factory, Kernels>(default);

    public abstract double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y);

    /// <summary>result = a·x + b·y.</summary>
    public abstract void Combine(Span<double> result, double a, ReadOnlySpan<double> x, double b, ReadOnlySpan<double> y);

    /// <summary>result = x ∘ y.</summary>
    public abstract void Multiply(Span<double> result, ReadOnlySpan<double> x, ReadOnlySpan<double> y);

    public abstract void Widen(Span<double> result, ReadOnlySpan<float> x);

    /// <summary>Turns distances into 1 / (1 + rate·distance), in place.</summary>
    public abstract void ToSimilarities(Span<double> distances, double rate);

    /// <summary>result = (factor·x − centre) ∘ scale.</summary>
    public abstract void Standardise(
        Span<double> result, double factor, ReadOnlySpan<double> x, ReadOnlySpan<double> centre, ReadOnlySpan<double> scale);

    /// <summary>sums += x and squares += x².</summary>
    public abstract void AddMoments(Span<double> sums, Span<double> squares, ReadOnlySpan<double> x);

    /// <summary>reach = max(reach, |x − origin|).</summary>
    public abstract void ExtendReach(Span<double> reach, ReadOnlySpan<double> x, ReadOnlySpan<double> origin);

    /// <summary>With t = sample − estimate + shift: estimate += share·t. Returns ‖t‖².</summary>
    public abstract double MoveTowards(
        Span<double> estimate, ReadOnlySpan<double> sample, ReadOnlySpan<double> shift, double share);

    /// <summary>Turns a row of inner products into squared distances, and returns the largest.</summary>
    public abstract double ToSquaredDistances(Span<double> products, double ownSquare, ReadOnlySpan<double> squares);

    /// <summary>result = Σ weights[i] · (row rows[i] of the matrix whose rows lie <paramref name="stride"/> apart).</summary>
    public abstract unsafe void MixRows(
        Span<double> result, ReadOnlySpan<int> rows, ReadOnlySpan<double> weights, double* matrix, nint stride);

    /// <summary>products[t] *= Σⱼ exp(slopes[t]·scores[j] + offsets[j]), where no exponent is above 0.</summary>
    public abstract void MultiplyByPartition(
        Span<double> products, ReadOnlySpan<double> slopes, ReadOnlySpan<double> scores, ReadOnlySpan<double> offsets);

    /// <summary>The highest of at least one number.</summary>
    public abstract double Largest(ReadOnlySpan<double> x);

    /// <summary>x += by. Returns the new sum.</summary>
    public abstract double Shift(Span<double> x, double by);

    /// <summary>With terms t = weights ∘ exp(slope·x), where no exponent is above 0: Σ t, Σ t·x and Σ t·x².</summary>
    public abstract (double Sum, double First, double Second) ExponentialMoments(
        double slope, ReadOnlySpan<double> x, ReadOnlySpan<double> weights);

    /// <summary>One row of a bidiagonal solve: carried = x − multiplier·carried, and then sums += weight·carried².</summary>
    public abstract void Eliminate(
        Span<double> carried, ReadOnlySpan<double> x, double multiplier, Span<double> sums, double weight);

    /// <inheritdoc cref="EigenKernels{TLanes}.UpdateAndMultiply"/>
    public abstract unsafe void UpdateAndMultiply(
        double* matrix, nint stride, int start, int end, double* v, double* w, double* u, double* product);

    /// <summary>The first place that holds <see cref="Largest"/>.</summary>
    public int IndexOfLargest(ReadOnlySpan<double> x) => x.IndexOf(Largest(x));

    public double SumOfSquares(ReadOnlySpan<double> x) => Dot(x, x);

    /// <summary>result += a·x.</summary>
    public void AddScaled(Span<double> result, double a, ReadOnlySpan<double> x) => Combine(result, 1, result, a, x);

    /// <summary>result = a·x.</summary>
    public void Scale(Span<double> result, double a, ReadOnlySpan<double> x) => Combine(result, a, x, 0, x);

    /// <summary>‖x‖, even where its square would overflow or vanish. It is not finite if an element is not.</summary>
    public double Norm(ReadOnlySpan<double> x)
    {
        double squares = SumOfSquares(x);
        return squares is > 1e-280 and < 1e280 ? Math.Sqrt(squares) : CarefulNorm(x);
    }

    private static double CarefulNorm(ReadOnlySpan<double> x)
    {
        double largest = 0, squares = 0;
        foreach (double value in x)
            largest = Math.Max(largest, Math.Abs(value));
        if (largest == 0)
            return 0;
        foreach (double value in x)
            squares += value / largest * (value / largest);
        return largest * Math.Sqrt(squares);
    }

    private readonly struct Factory : ISimdFactory<Kernels>
    {
        public Kernels Create<TFloats, TDoubles>()
            where TFloats : struct, ILanes<TFloats, float>
            where TDoubles : struct, ILanes<TDoubles, double> => new Kernels<TDoubles>();
    }
}
