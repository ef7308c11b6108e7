using RfddlFast.Simd;

namespace RfddlFast.Model;

/// <summary>Hands a row of <see cref="Samples"/> to a coder, for training and prediction alike.</summary>
internal static unsafe class SampleCoding
{
    /// <summary>A sparse row is spread out first, in doubles.</summary>
    public static int ScratchFor(this SampleCoder coder, in Samples samples) =>
        Aligned.RoundUp(coder.ScratchFloats + (samples.IsSparse ? 2 * samples.FeatureCount : 0), Aligned.Slack);

    /// <exception cref="SampleException">The row cannot be used.</exception>
    [MethodImpl(Tuning.Hot)]
    public static void Code(this SampleCoder coder, in Samples samples, int row, float* scratch, float* features)
    {
        bool isFinite = samples.IsSparse
            ? CodeSparse(coder, samples, row, scratch, features)
            : CodeDense(coder, samples, row, scratch, features);
        if (!isFinite)
            samples.RequireUsable(row);
        GC.KeepAlive(coder);
    }

    [MethodImpl(Tuning.Inline)]
    private static bool CodeDense(SampleCoder coder, in Samples samples, int row, float* scratch, float* features)
    {
        fixed (byte* first = &samples.FirstValue)
        {
            return samples.IsDouble
                ? coder.Code((double*)first + (nint)row * samples.Stride, scratch, features)
                : coder.Code((float*)first + (nint)row * samples.Stride, scratch, features);
        }
    }

    private static bool CodeSparse(SampleCoder coder, in Samples samples, int row, float* scratch, float* features)
    {
        SampleChecks.RequireRisingColumns(samples.ColumnsOf(row), samples.FeatureCount, row);
        double* dense = (double*)(scratch + coder.ScratchFloats);
        samples.Dense(row, new Span<double>(dense, samples.FeatureCount), Kernels.Best);
        return coder.Code(dense, scratch, features);
    }
}
