using RfddlFast.Data.Contents;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Formats.Arrays;

/// <summary>What a file says of an array, before its values are read.</summary>
internal abstract record StoredArray(string Name, int[] Dimensions)
{
    public long ElementCount => Limits.Product(Dimensions);

    public bool IsVector => Dimensions.Count(length => length != 1) <= 1;

    /// <summary>Whether it has several rows and several columns of real numbers.</summary>
    public bool IsMatrix => CanBeSamples && Dimensions is [> 1, > 1];

    public string Size => Dimensions.Length == 0 ? "1" : string.Join('x', Dimensions);

    /// <summary>The name of the struct whose field it is, or else empty.</summary>
    public string Parent { get; init; } = "";

    public abstract bool CanBeSamples { get; }

    public abstract bool IsInteger { get; }

    /// <summary>How many labels it holds as a plain vector, or else 0.</summary>
    public abstract long LabelCount { get; }

    /// <summary>The text of one of its values as a label.</summary>
    public abstract string FormatLabel(double value);

    /// <summary>The dimensions of one sample. Samples lie along the first dimension, or the last if in columns.</summary>
    public int[] SampleDimensions(bool samplesInColumns) => samplesInColumns ? Dimensions[..^1] : Dimensions[1..];

    /// <summary>The array as a matrix.</summary>
    public (int Count, long FeatureCount) Shape(bool samplesInColumns) =>
        (Dimensions[samplesInColumns ? ^1 : 0], Limits.Product(SampleDimensions(samplesInColumns)));

    /// <summary>Names the places in this array, which itself stands at <paramref name="place"/>.</summary>
    public PlaceDescriber Describer(string place, bool samplesInColumns)
    {
        (string along, string across) = Dimensions.Length > 2 ? ("sample", "value")
            : samplesInColumns ? ("column", "row")
            : ("row", "column");
        return (row, feature) =>
            feature is null ? $"{place}, {along} {row + 1}" : $"{place}, {along} {row + 1}, {across} {feature + 1}";
    }
}
