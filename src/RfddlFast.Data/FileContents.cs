using RfddlFast.Data.Values;

namespace RfddlFast.Data;

/// <summary>Gives the place in the file of a row and feature counted from 0.</summary>
internal delegate string PlaceDescriber(int row, int? feature);

/// <summary>What the reader of any format returns.</summary>
internal sealed record FileContents(SampleStore Store, DataLayout Layout, PlaceDescriber DescribePlace)
{
    public ImmutableArray<string> Labels { get; init; } = [];

    /// <summary>The variable that holds the samples, in a file that has variables.</summary>
    public string? SampleSource { get; init; }

    /// <summary>Null when there are no labels.</summary>
    public string? LabelSource { get; init; }

    /// <summary>Empty unless each sample is a file of its own.</summary>
    public ImmutableArray<string> FileNames { get; init; } = [];

    public ImmutableArray<string> Warnings { get; init; } = [];
}
