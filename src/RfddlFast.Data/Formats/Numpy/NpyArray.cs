using System.Globalization;
using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Formats.Arrays;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Numpy;

/// <summary>What the header of a NumPy array says.</summary>
internal sealed record NpyArray(string Name, int[] Dimensions, NpyType Type, bool IsFortranOrder) : StoredArray(Name, Dimensions)
{
    public override bool CanBeSamples => Type.Number is not null && Dimensions.Length > 0 && ElementCount > 0;

    public override long LabelCount => IsVector && (Type.Number is not null || Type.IsText) ? ElementCount : 0;

    public override bool IsInteger => Type.IsInteger;

    public override string FormatLabel(double value) => Type.Kind switch
    {
        'b' => value == 0 ? "False" : "True",
        'f' => NumberReader.FormatLabel(value, Type.Number ?? NumberType.Double),
        _ => ((long)value).ToString(CultureInfo.InvariantCulture),
    };

    /// <summary>A vector of a model's width, or a matrix of the size of its pictures or signals, is one sample.</summary>
    public NpyArray For(DataLayout? trained) => Dimensions switch
    {
        [int length] when length == trained?.FeatureCount => this with { Dimensions = [1, length] },
        [> 1 and int height, int width] when trained?.ImageShape is { IsColour: false } shape
            && (shape.Width, shape.Height) == (width, height) => this with { Dimensions = [1, height, width] },
        [int height, int width, 3] when trained?.ImageShape is { IsColour: true } shape
            && (shape.Width, shape.Height) == (width, height) => this with { Dimensions = [1, height, width, 3] },
        [int first, int last] when trained?.Signal is { Channels: > 1 } shape && (first == shape.Channels
            ? last == shape.Length
            : last == shape.Channels) => this with { Dimensions = [1, first, last] },
        _ => this,
    };

    public override string ToString() => $"{Phrases.Quote(Name)} ({Size} {Type.Description.Name})";
}
