namespace RfddlFast.Data;

/// <summary>The samples and labels of a data file. It is immutable, so threads can share it.</summary>
public sealed class Dataset
{
    private readonly FileContents _contents;

    private Dataset(FileContents contents) => _contents = contents;

    /// <summary>The number of samples.</summary>
    public int Count => Samples.Count;

    /// <summary>The number of features of each sample.</summary>
    public int FeatureCount => _contents.Layout.FeatureCount;

    /// <summary>The samples: float where that loses nothing and otherwise double, and sparse where the file is.</summary>
    public Samples Samples => _contents.Store.Samples;

    /// <summary>Whether every sample has a label.</summary>
    public bool HasLabels => _contents.LabelSource is not null;

    /// <summary>Each sample's label as it was typed. Empty when there are none.</summary>
    public ImmutableArray<string> Labels => _contents.Labels;

    /// <summary>Where the labels were taken from, such as <c>column 5 "species"</c> or <c>variable "gnd"</c>.</summary>
    public string? LabelSource => _contents.LabelSource;

    /// <summary>The name of each feature. Empty when the file gives none.</summary>
    public ImmutableArray<string> FeatureNames => _contents.Layout.FeatureNames;

    /// <summary>What was skipped or assumed while reading, for the user to see.</summary>
    public ImmutableArray<string> Warnings => _contents.Warnings;

    /// <summary>Reads a CSV, TSV, MATLAB or IDX file, gzipped or not. The content tells the format, not the name.</summary>
    /// <exception cref="DataFileException">The file is absent, unreadable, damaged or ambiguous.</exception>
    public static Dataset Load(string path, DatasetOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new(FileLoader.Load(path, options ?? new()));
    }

    /// <summary>A copy of some rows, counted from 0, in the order given. They keep their places in the file.</summary>
    public Dataset Subset(ReadOnlySpan<int> rows)
    {
        int[] chosen = rows.ToArray();
        foreach (int row in chosen)
            CheckIndex(row, Count, nameof(rows));

        PlaceDescriber describe = _contents.DescribePlace;
        return new(_contents with
        {
            Store = _contents.Store.Subset(chosen),
            Labels = HasLabels ? [.. chosen.Select(row => Labels[row])] : [],
            DescribePlace = (row, feature) => describe(chosen[row], feature),
        });
    }

    /// <summary>The place in the file of a row and feature counted from 0, as a <see cref="SampleException"/> gives them.</summary>
    public string DescribePlace(int row, int? feature = null)
    {
        CheckIndex(row, Count, nameof(row));
        CheckIndex(feature ?? 0, FeatureCount, nameof(feature));
        return _contents.DescribePlace(row, feature);
    }

    private static void CheckIndex(int index, int count, string name)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, count, name);
    }
}
