using System.Diagnostics.CodeAnalysis;
using RfddlFast.Simd;

namespace RfddlFast.Model;

/// <summary>Reads rows of <see cref="Samples"/> as doubles, and says what is wrong with one that cannot be used.</summary>
internal static class SampleChecks
{
    /// <summary>Beyond this, differences and lengths could overflow.</summary>
    public const double LargestValue = 1e300;

    /// <summary>A dense row's features or a sparse row's entries. Floats are widened into <paramref name="buffer"/>.</summary>
    [MethodImpl(Tuning.Hot)]
    public static ReadOnlySpan<double> Stored(this Samples samples, int row, Span<double> buffer, Kernels kernels)
    {
        if (samples.IsDouble)
            return samples.Values<double>(row);
        ReadOnlySpan<float> values = samples.Values<float>(row);
        kernels.Widen(buffer, values);
        return buffer[..values.Length];
    }

    /// <summary>
    /// All of a row's features, in place or in <paramref name="buffer"/>. A sparse row's columns must have been checked.
    /// </summary>
    [MethodImpl(Tuning.Hot)]
    public static ReadOnlySpan<double> Dense(this Samples samples, int row, Span<double> buffer, Kernels kernels)
    {
        if (!samples.IsSparse)
            return samples.Stored(row, buffer, kernels);
        buffer.Clear();
        ReadOnlySpan<int> columns = samples.ColumnsOf(row);
        for (int i = 0; i < columns.Length; i++)
            buffer[columns[i]] = samples.ValueAt(row, i);
        return buffer;
    }

    [MethodImpl(Tuning.Hot)]
    public static void RequireRisingColumns(ReadOnlySpan<int> columns, int featureCount, int row)
    {
        int previous = -1;
        foreach (int column in columns)
        {
            if (column <= previous || column >= featureCount)
                ThrowBadColumn(column, previous, featureCount, row);
            previous = column;
        }
    }

    /// <summary>Checks a row, and returns its length.</summary>
    [MethodImpl(Tuning.Hot)]
    public static double CheckedNorm(this Samples samples, int row, Span<double> buffer, Kernels kernels)
    {
        ReadOnlySpan<int> columns = samples.IsSparse ? samples.ColumnsOf(row) : [];
        RequireRisingColumns(columns, samples.FeatureCount, row);
        ReadOnlySpan<double> values = samples.Stored(row, buffer, kernels);
        double norm = kernels.Norm(values);
        if (!(norm <= LargestValue))
            samples.RequireUsable(row);
        return norm;
    }

    /// <summary>Checks a row value by value.</summary>
    public static void RequireUsable(this Samples samples, int row)
    {
        ReadOnlySpan<int> columns = samples.IsSparse ? samples.ColumnsOf(row) : [];
        for (int i = 0; i < (samples.IsSparse ? columns.Length : samples.FeatureCount); i++)
            RequireUsable(samples.ValueAt(row, i), row, samples.IsSparse ? columns[i] : i);
    }

    [MethodImpl(Tuning.Inline)]
    public static void RequireUsable(double value, int row, int feature)
    {
        if (!(Math.Abs(value) <= LargestValue))
            ThrowBadValue(value, row, feature);
    }

    [DoesNotReturn]
    public static void ThrowWrongWidth(int found, int expected) =>
        throw new SampleException($"it has {found} features, but the model was trained on {expected}", 0);

    [DoesNotReturn]
    public static void ThrowTooFar(int row) =>
        throw new SampleException("it lies too far from the training samples for double precision", row);

    [DoesNotReturn]
    private static void ThrowBadValue(double value, int row, int feature)
    {
        string fault = value switch
        {
            double.NaN => "the value is NaN",
            double.PositiveInfinity or double.NegativeInfinity => "the value is infinite",
            _ => "the value's size is above 1e300",
        };
        throw new SampleException(fault, row, feature);
    }

    [DoesNotReturn]
    private static void ThrowBadColumn(int column, int previous, int featureCount, int row) => throw new SampleException(
        (uint)column >= (uint)featureCount
            ? $"column {column} is outside 0 to {featureCount - 1}"
            : $"column {column} follows column {previous}, but a sparse sample's columns must rise",
        row);
}
