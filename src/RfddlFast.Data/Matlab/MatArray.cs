namespace RfddlFast.Data.Matlab;

internal enum MatKind
{
    Numeric,
    Sparse,
    Char,
    Cell,
    Complex,
    Struct,
    Object,
}

/// <summary>What the header of a MATLAB array says.</summary>
internal sealed record MatArray(string Name, MatKind Kind, int[] Dimensions)
{
    /// <summary>Where a variable's element starts in the file.</summary>
    public long Offset { get; init; }

    public long ElementCount => Limits.Product(Dimensions);

    public bool IsVector => Dimensions.Count(length => length != 1) <= 1;

    public bool CanBeSamples => Kind is MatKind.Numeric or MatKind.Sparse && ElementCount > 0;

    /// <summary>How many labels it would give: 0 when it cannot be labels.</summary>
    public long LabelCount => Kind switch
    {
        MatKind.Numeric or MatKind.Cell when IsVector => ElementCount,
        MatKind.Char when Dimensions is [int rows, > 0] => rows,
        _ => 0,
    };

    /// <summary>
    /// The array as a matrix. Samples lie along the first dimension, or along the last when they are in columns.
    /// </summary>
    public (int Count, long FeatureCount) Shape(bool samplesInColumns) => samplesInColumns
        ? (Dimensions[^1], Limits.Product(Dimensions.AsSpan(..^1)))
        : (Dimensions[0], Limits.Product(Dimensions.AsSpan(1)));

    public override string ToString() => Kind == MatKind.Object
        ? $"{Phrases.Quote(Name)} (object)"
        : $"{Phrases.Quote(Name)} ({string.Join('x', Dimensions)} {Kind.ToString().ToLowerInvariant()})";
}
