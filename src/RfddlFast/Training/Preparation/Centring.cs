using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Takes means off vectors and Gram matrices.</summary>
internal static class Centring
{
    [MethodImpl(Tuning.Hot)]
    public static double Mean(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
            sum += value;
        return sum / values.Length;
    }

    [MethodImpl(Tuning.Hot)]
    public static void Centre(Span<double> values)
    {
        double mean = Mean(values);
        foreach (ref double value in values)
            value -= mean;
    }

    [MethodImpl(Tuning.Hot)]
    public static void MeanRow(Kernels kernels, Matrix rows, Span<double> mean)
    {
        mean.Clear();
        for (int i = 0; i < rows.Rows; i++)
            kernels.AddScaled(mean, 1.0 / rows.Rows, rows[i]);
    }

    /// <summary>Turns a whole Gram matrix into that of the centred samples: along its rows, and then its columns.</summary>
    [MethodImpl(Tuning.Hot)]
    public static void CentreGram(Kernels kernels, Matrix gram, Span<double> scratch)
    {
        for (int i = 0; i < gram.Rows; i++)
            Centre(gram[i]);
        MeanRow(kernels, gram, scratch);
        for (int i = 0; i < gram.Rows; i++)
            kernels.AddScaled(gram[i], -1, scratch);
    }
}
