namespace RfddlFast.Data.Formats.Arrays;

/// <summary>One way to read a file of arrays.</summary>
internal sealed record ArrayChoice(StoredArray Samples, bool InColumns)
{
    public StoredArray? Labels { get; init; }

    /// <summary>The column of <see cref="Samples"/>, from 0, that holds the labels.</summary>
    public int? LabelColumn { get; init; }

    public int Count => Samples.Shape(InColumns).Count;

    public long FeatureCount => Samples.Shape(InColumns).FeatureCount - (LabelColumn is null ? 0 : 1);
}
