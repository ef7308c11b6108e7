namespace RfddlFast.Simd;

/// <summary>A view that turns a whole sample into features, packed for one SIMD path. Threads may share it.</summary>
internal abstract unsafe class SampleCoder
{
    public abstract int FeatureCount { get; }

    public abstract int ScratchFloats { get; }

    /// <summary>
    /// Writes the features. The scratch starts on a cache line. It returns false if a value may be NaN or infinite, and the
    /// features then hold only if none is.
    /// </summary>
    public abstract bool Code(float* sample, float* scratch, float* features);

    /// <inheritdoc cref="Code(float*, float*, float*)"/>
    public abstract bool Code(double* sample, float* scratch, float* features);
}
