using RfddlFast.Data.Values;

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
internal sealed record MatArray(string Name, MatKind Kind, int[] Dimensions) : StoredArray(Name, Dimensions)
{
    /// <summary>Where a variable's element starts in the file.</summary>
    public long Offset { get; init; }

    public override bool CanBeSamples => Kind is MatKind.Numeric or MatKind.Sparse && ElementCount > 0;

    public override long LabelCount => Kind switch
    {
        MatKind.Numeric or MatKind.Cell when IsVector => ElementCount,
        MatKind.Char when Dimensions is [int rows, > 0] => rows,
        _ => 0,
    };

    public override string ToString() => Kind == MatKind.Object
        ? $"{Phrases.Quote(Name)} (object)"
        : $"{Phrases.Quote(Name)} ({string.Join('x', Dimensions)} {Kind.ToString().ToLowerInvariant()})";
}
