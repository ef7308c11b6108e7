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

    /// <summary>No weights stand for equal ones, here and below.</summary>
    [MethodImpl(Tuning.Hot)]
    public static double Mean(ReadOnlySpan<double> values, ReadOnlySpan<double> weights)
    {
        if (weights.IsEmpty)
            return Mean(values);
        double sum = 0, mass = 0;
        for (int i = 0; i < values.Length; i++)
        {
            sum += weights[i] * values[i];
            mass += weights[i];
        }

        return sum / mass;
    }

    public static double Mass(int count, ReadOnlySpan<double> weights) => weights.IsEmpty ? count : count * Mean(weights);

    [MethodImpl(Tuning.Hot)]
    public static void Centre(Span<double> values, ReadOnlySpan<double> weights = default)
    {
        double mean = Mean(values, weights);
        foreach (ref double value in values)
            value -= mean;
    }

    [MethodImpl(Tuning.Hot)]
    public static void MeanRow(Kernels kernels, Matrix rows, Span<double> mean, ReadOnlySpan<double> weights = default)
    {
        double mass = Mass(rows.Rows, weights);
        mean.Clear();
        for (int i = 0; i < rows.Rows; i++)
            kernels.AddScaled(mean, (weights.IsEmpty ? 1 : weights[i]) / mass, rows[i]);
    }

    /// <summary>Turns a whole Gram matrix into that of the centred samples: along its rows, and then its columns.</summary>
    [MethodImpl(Tuning.Hot)]
    public static void CentreGram(Kernels kernels, Matrix gram, Span<double> scratch, ReadOnlySpan<double> weights = default)
    {
        for (int i = 0; i < gram.Rows; i++)
            Centre(gram[i], weights);
        MeanRow(kernels, gram, scratch, weights);
        for (int i = 0; i < gram.Rows; i++)
            kernels.AddScaled(gram[i], -1, scratch);
    }
}
