using RfddlFast.Data.Input;
using RfddlFast.Data.Matching;

namespace RfddlFast.Data;

/// <summary>The samples and labels of a data file. It is immutable, so threads can share it.</summary>
public sealed class Dataset
{
    private Dataset(FileContents contents) => Contents = contents;

    /// <summary>The number of samples.</summary>
    public int Count => Samples.Count;

    /// <summary>The number of features of each sample.</summary>
    public int FeatureCount => Contents.Layout.FeatureCount;

    /// <summary>The samples: float where that loses nothing and otherwise double, and sparse where the file is.</summary>
    public Samples Samples => Contents.Store.Samples;

    /// <summary>Whether every sample has a label.</summary>
    public bool HasLabels => Contents.LabelSource is not null;

    /// <summary>Each sample's label as it was typed. Empty when there are none.</summary>
    public ImmutableArray<string> Labels => Contents.Labels;

    /// <summary>Where the labels were taken from, such as <c>column 5 "species"</c> or <c>variable "gnd"</c>.</summary>
    public string? LabelSource => Contents.LabelSource;

    /// <summary>The name of each feature. Empty when the file gives none.</summary>
    public ImmutableArray<string> FeatureNames => Contents.Layout.FeatureNames;

    /// <summary>How each sample lies as a picture, or null when that is not known.</summary>
    public ImageShape? ImageShape => Contents.Layout.ImageShape;

    /// <summary>Each sample's file, for images. Otherwise empty.</summary>
    public ImmutableArray<string> FileNames => Contents.FileNames;

    /// <summary>What was skipped or assumed while reading, for the user to see.</summary>
    public ImmutableArray<string> Warnings => Contents.Warnings;

    internal FileContents Contents { get; }

    /// <summary>
    /// Reads a CSV, TSV, Excel, JSON Lines, ARFF, NumPy, MATLAB, LIBSVM, IDX or image file, compressed or not, or a folder of
    /// images. The content tells the format, not the name. The path <c>-</c> is standard input.
    /// </summary>
    /// <exception cref="DataFileException">The file is absent, unreadable, damaged or ambiguous.</exception>
    public static Dataset Load(string path, DatasetOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Loaded(FileLoader.Load(path, options ?? new()), options);
    }

    /// <summary>Reads a file of any format from the stream's position to its end, and leaves the stream open.</summary>
    /// <exception cref="DataFileException">The data is unreadable, damaged or ambiguous.</exception>
    public static Dataset Load(Stream stream, DatasetOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (!stream.CanRead)
            throw new ArgumentException("The stream is closed, or only for writing.", nameof(stream));
        string name = (stream as FileStream)?.Name ?? "stream";
        using InputFile input = InputFile.Open(name, () => new BorrowedStream(stream), options);
        return Loaded(FileLoader.Load(input, options ?? new()), options);
    }

    /// <summary>Writes the <see cref="FeatureCount"/> features of a row counted from 0.</summary>
    public void CopyRow(int row, Span<double> features)
    {
        CheckIndex(row, Count, nameof(row));
        ArgumentOutOfRangeException.ThrowIfNotEqual(features.Length, FeatureCount, nameof(features));
        Contents.Store.CopyRow(row, features);
    }

    /// <summary>A copy of some rows, counted from 0, in the order given. They keep their places in the file.</summary>
    public Dataset Subset(ReadOnlySpan<int> rows)
    {
        int[] chosen = rows.ToArray();
        foreach (int row in chosen)
            CheckIndex(row, Count, nameof(rows));

        PlaceDescriber describe = Contents.DescribePlace;
        return new(Contents with
        {
            Store = Contents.Store.Subset(chosen),
            Labels = HasLabels ? [.. chosen.Select(row => Labels[row])] : [],
            FileNames = FileNames.IsEmpty ? [] : [.. chosen.Select(row => FileNames[row])],
            DescribePlace = (row, feature) => describe(chosen[row], feature),
        });
    }

    /// <summary>
    /// The place in the file of a row and feature counted from 0, as a <see cref="SampleException"/> gives them.
    /// </summary>
    public string DescribePlace(int row, int? feature = null)
    {
        CheckIndex(row, Count, nameof(row));
        CheckIndex(feature ?? 0, FeatureCount, nameof(feature));
        return Contents.DescribePlace(row, feature);
    }

    /// <summary>A copy of a model trained on this data that remembers the layout, for <see cref="DatasetOptions.For"/>.</summary>
    public RfddlModel<string> Annotate(RfddlModel<string> model)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (model.FeatureCount != FeatureCount)
            throw new ArgumentException($"The model has {model.FeatureCount} features, and the data {FeatureCount}.", nameof(model));
        foreach ((string key, string value) in Contents.Layout.ToMetadata())
            model = model.WithMetadata(key, value);
        return model.WithMetadata(FeatureRanges.MetadataKey, FeatureRanges.Of(Contents.Store).ToMetadata());
    }

    private static Dataset Loaded(FileContents contents, DatasetOptions? options)
    {
        options?.Progress?.Report(1);
        return new(contents);
    }

    private static void CheckIndex(int index, int count, string name)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, count, name);
    }
}
