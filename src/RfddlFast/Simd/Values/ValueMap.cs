namespace RfddlFast.Simd;

/// <summary>
/// A function that a view applies to each value alone, on one SIMD path. It is odd and rising, so a sparse sample stays
/// sparse and its largest value stays the largest. NaN and infinity pass through.
/// </summary>
internal abstract unsafe class ValueMap
{
    public abstract double Apply(double value);

    /// <summary>The spans may be the same.</summary>
    public abstract void Apply(Span<double> result, ReadOnlySpan<double> x);

    public abstract void Apply(float* result, float* x, int length);

    /// <summary>
    /// result = (f(x) − mean) ∘ scale, or f(x) if the mean is null. It works in doubles, as the mean may cancel most digits.
    /// </summary>
    public abstract void Standardise(float* result, float* x, double* mean, double* scale, int length);

    /// <inheritdoc cref="Standardise(float*, float*, double*, double*, int)"/>
    public abstract void Standardise(float* result, double* x, double* mean, double* scale, int length);
}
