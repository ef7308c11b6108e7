using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Contents;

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

    /// <summary>Each sample's group. Empty unless the options ask for groups.</summary>
    public ImmutableArray<string> Groups { get; init; } = [];

    /// <summary>Each sample's weight. Empty unless the options ask for weights.</summary>
    public ImmutableArray<double> Weights { get; init; } = [];

    /// <summary>Empty unless each sample is a file of its own.</summary>
    public ImmutableArray<string> FileNames { get; init; } = [];

    public ImmutableArray<string> Warnings { get; init; } = [];

    /// <summary>Whether any missing value was replaced with a mean.</summary>
    public bool HasFilledValues { get; init; }

    public FileContents Subset(int[] rows)
    {
        PlaceDescriber describe = DescribePlace;
        return this with
        {
            Store = Store.Subset(rows),
            Labels = LabelSource is null ? [] : [.. rows.Select(row => Labels[row])],
            Groups = Groups.IsEmpty ? [] : [.. rows.Select(row => Groups[row])],
            Weights = Weights.IsEmpty ? [] : [.. rows.Select(row => Weights[row])],
            FileNames = FileNames.IsEmpty ? [] : [.. rows.Select(row => FileNames[row])],
            DescribePlace = (row, feature) => describe(rows[row], feature),
        };
    }
}
