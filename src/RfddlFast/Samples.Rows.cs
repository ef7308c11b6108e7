namespace RfddlFast;

// Reading samples back, as they are stored.
public readonly ref partial struct Samples
{
    /// <summary>A dense sample's features, or a sparse one's entries, when they are floats. Nothing is copied.</summary>
    /// <exception cref="InvalidOperationException"><see cref="IsDouble"/> is true.</exception>
    public ReadOnlySpan<float> GetFloats(int row) => IsDouble
        ? throw new InvalidOperationException("These samples are doubles: call GetDoubles.")
        : Values<float>(CheckedRow(row));

    /// <summary>A dense sample's features, or a sparse one's entries, when they are doubles. Nothing is copied.</summary>
    /// <exception cref="InvalidOperationException"><see cref="IsDouble"/> is false.</exception>
    public ReadOnlySpan<double> GetDoubles(int row) => IsDouble
        ? Values<double>(CheckedRow(row))
        : throw new InvalidOperationException("These samples are floats: call GetFloats.");

    /// <summary>The feature of each entry of a sparse sample, counted from 0.</summary>
    /// <exception cref="InvalidOperationException"><see cref="IsSparse"/> is false.</exception>
    public ReadOnlySpan<int> GetColumns(int row) => IsSparse
        ? ColumnsOf(CheckedRow(row))
        : throw new InvalidOperationException("These samples are dense, so each has every column.");

    private int CheckedRow(int row)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(row);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(row, Count);
        return row;
    }
}
