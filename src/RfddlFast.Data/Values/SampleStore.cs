namespace RfddlFast.Data.Values;

/// <summary>Owns the memory behind a <see cref="RfddlFast.Samples"/> view.</summary>
internal abstract class SampleStore
{
    public abstract Samples Samples { get; }

    public abstract SampleStore Subset(ReadOnlySpan<int> rows);

    /// <summary>The first NaN or infinity.</summary>
    public abstract (int Row, int Feature, double Value)? FindNonFinite();
}
