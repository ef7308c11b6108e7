using RfddlFast.Data.Errors;
using RfddlFast.Data.Formats.Arrays;
using RfddlFast.Data.Text;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Matlab;

internal enum MatKind
{
    Numeric,
    Sparse,
    Char,
    Cell,
    Complex,
    Struct,
    Object,
    Unreadable,
}

/// <summary>What the header of a MATLAB array says.</summary>
internal sealed record MatArray(string Name, MatKind Kind, int[] Dimensions) : StoredArray(Name, Dimensions)
{
    /// <summary>Where a variable's element starts in the file.</summary>
    public long Offset { get; init; }

    /// <summary>Where a field's element starts within its variable's, once that is decompressed.</summary>
    public long FieldOffset { get; init; }

    /// <summary>The class of its numbers, which may be stored in a narrower type.</summary>
    public NumberType Type { get; init; } = NumberType.Double;

    public override bool IsInteger => Type is not (NumberType.Single or NumberType.Double);

    public override bool CanBeSamples => Kind is MatKind.Numeric or MatKind.Sparse && ElementCount > 0;

    public override long LabelCount => Kind switch
    {
        MatKind.Numeric or MatKind.Cell when IsVector => ElementCount,
        MatKind.Char when Dimensions is [int rows, > 0] => rows,
        _ => 0,
    };

    public override string FormatLabel(double value) => NumberReader.FormatLabel(value, Type);

    public override string ToString() => Kind == MatKind.Object
        ? $"{Phrases.Quote(Name)} (object)"
        : $"{Phrases.Quote(Name)} ({Size} {Kind.ToString().ToLowerInvariant()})";
}
