namespace RfddlFast.Data.Values;

/// <summary>Owns the memory behind a <see cref="RfddlFast.Samples"/> view.</summary>
internal abstract class SampleStore
{
    public abstract Samples Samples { get; }

    /// <summary>The stored values: all of them, or a sparse matrix's entries.</summary>
    public abstract ValueBuffer Values { get; }

    /// <summary>The feature that one of the <see cref="Values"/> belongs to.</summary>
    public abstract int FeatureOf(int index);

    /// <summary>
    /// Where a sample starts among the <see cref="Values"/>. The last ends at the start of the next, were there one.
    /// </summary>
    public abstract int StartOf(int row);

    /// <summary>Writes one sample's features, zeros included.</summary>
    public abstract void CopyRow(int row, Span<double> features);

    public abstract SampleStore Subset(ReadOnlySpan<int> rows);

    public abstract SampleStore WithoutFeature(int feature);

    /// <summary>The values that are not zero, row after row.</summary>
    public abstract IEnumerable<(int Row, int Feature, double Value)> NonZeros();

    /// <summary>The first NaN or infinity.</summary>
    public abstract (int Row, int Feature, double Value)? FindNonFinite();
}
