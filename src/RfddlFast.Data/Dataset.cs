using System.Runtime.CompilerServices;
using RfddlFast.Data.Contents;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Input;
using RfddlFast.Data.Loading;
using RfddlFast.Data.Pictures.Folders;

namespace RfddlFast.Data;

/// <summary>The samples and labels of a data file. It is immutable, so threads can share it.</summary>
public sealed class Dataset
{
    private readonly Origin _origin;

    /// <summary>The groups, numbered once.</summary>
    private readonly SampleGroups? _groups;

    private Dataset(FileContents contents, Origin origin)
    {
        (Contents, _origin) = (contents, origin);
        _groups = contents.Groups.IsEmpty ? null : SampleGroups.From(contents.Groups);
    }

    /// <summary>The number of samples.</summary>
    public int Count => Contents.Store.Samples.Count;

    /// <summary>The number of features of each sample.</summary>
    public int FeatureCount => Contents.Layout.FeatureCount;

    /// <summary>
    /// The samples with their groups, weights and shape: float where that loses nothing and otherwise double, and sparse where
    /// the file is.
    /// </summary>
    public Samples Samples
    {
        get
        {
            Samples samples = Contents.Store.Samples;
            if (Contents.Layout.Shape is { } shape)
                samples = samples.WithShape(shape);
            if (!Weights.IsEmpty)
                samples = samples.WithWeights(Weights.AsSpan());
            return _groups is null ? samples : samples.WithGroups(_groups);
        }
    }

    /// <summary>Whether every sample has a label.</summary>
    public bool HasLabels => Contents.LabelSource is not null;

    /// <summary>Each sample's label as it was typed. Empty when there are none.</summary>
    public ImmutableArray<string> Labels => Contents.Labels;

    /// <summary>Where the labels were taken from, such as <c>column 5 "species"</c> or <c>variable "gnd"</c>.</summary>
    public string? LabelSource => Contents.LabelSource;

    /// <summary>Each sample's group as it was typed, or its number after <see cref="From"/>. Empty without groups.</summary>
    public ImmutableArray<string> Groups => Contents.Groups;

    /// <summary>How much each sample counts in training. Empty without weights.</summary>
    public ImmutableArray<double> Weights => Contents.Weights;

    /// <summary>The heading of the labels' column, or null when they have none.</summary>
    public string? LabelName => Contents.Layout.LabelName;

    /// <summary>The variable that holds the samples, in a file that has variables. Otherwise null.</summary>
    public string? SampleSource => Contents.SampleSource;

    /// <summary>The name of each feature. Empty when the file gives none.</summary>
    public ImmutableArray<string> FeatureNames => Contents.Layout.FeatureNames;

    /// <summary>How each sample lies as a picture, or null when that is not known.</summary>
    public ImageShape? ImageShape => Contents.Layout.ImageShape;

    /// <summary>Each sample's file, for images. Otherwise empty.</summary>
    public ImmutableArray<string> FileNames => Contents.FileNames;

    /// <summary>What was skipped or assumed while reading, for the user to see.</summary>
    public ImmutableArray<string> Warnings => Contents.Warnings;

    internal FileContents Contents { get; }

    /// <summary>What messages call the whole.</summary>
    internal string Name => _origin.Name;

    /// <summary>
    /// Reads a CSV, TSV, Excel, JSON Lines, ARFF, NumPy, MATLAB, LIBSVM, IDX, .ts or image file, compressed or not, or a folder
    /// of images. The content tells the format, not the name. The path <c>-</c> is standard input.
    /// </summary>
    /// <exception cref="DataFileException">The file is absent, unreadable, damaged or ambiguous.</exception>
    public static Dataset Load(string path, DatasetOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new();
        FileContents contents = Read(options);
        return Loaded(contents, Origin.Of(InputFile.NameOf(path), [path, .. contents.FileNames], options, contents, Read));

        FileContents Read(DatasetOptions chosen) => FileLoader.Load(path, chosen);
    }

    /// <summary>Reads a file of any format from the stream's position to its end, and leaves the stream open.</summary>
    /// <exception cref="DataFileException">The data is unreadable, damaged or ambiguous.</exception>
    public static Dataset Load(Stream stream, DatasetOptions? options = null)
    {
        options ??= new();
        using InputFile input = InputFile.Borrow(stream, options);
        FileContents contents = FileLoader.Load(input, options);
        return Loaded(contents, new(input.Name, options, contents.Store.Samples.Count));
    }

    /// <summary>Reads the bytes of a file of any format. A copy of them is kept, for <see cref="For"/>.</summary>
    /// <exception cref="DataFileException">The data is damaged or ambiguous.</exception>
    [OverloadResolutionPriority(-1)]
    public static Dataset Load(ReadOnlySpan<byte> bytes, DatasetOptions? options = null)
    {
        const string name = "the bytes";
        byte[] copy = bytes.ToArray();
        options ??= new();
        FileContents contents = Read(options);
        return Loaded(contents, Origin.Of(name, [], options, contents, Read));

        FileContents Read(DatasetOptions chosen)
        {
            using InputFile input = InputFile.Open(name, () => new MemoryStream(copy, writable: false), chosen);
            return FileLoader.Load(input, chosen);
        }
    }

    /// <summary>A data set that holds a copy of samples in memory.</summary>
    /// <param name="samples">Dense or sparse, with no NaN or infinity. Their groups, weights and shape are kept.</param>
    /// <param name="labels">One for each sample, or null for none.</param>
    /// <param name="featureNames">A different name for each feature, by which models match them, or null for none.</param>
    /// <param name="imageShape">How each sample lies as a picture. Picture files are read as levels from 0 to 255.</param>
    /// <exception cref="SampleException">There are no samples, a value is not finite, or the labels do not fit.</exception>
    /// <exception cref="ArgumentException">The names or the shape do not fit the features.</exception>
    public static Dataset From(
        Samples samples, IEnumerable<string>? labels = null, IEnumerable<string>? featureNames = null,
        ImageShape? imageShape = null) =>
        new(GivenSamples.Copy(samples, labels, featureNames, imageShape), new(GivenSamples.Name, new(), samples.Count));

    /// <summary>Whether loading a folder of pictures would take their labels from this file in it.</summary>
    /// <exception cref="DataFileException">The folder cannot be listed.</exception>
    public static bool IsLabelTable(string folder, string file)
    {
        ArgumentNullException.ThrowIfNull(folder);
        ArgumentNullException.ThrowIfNull(file);
        return PictureList.IsLabelTable(folder, file);
    }

    /// <summary>
    /// Trains a model that remembers this data's layout, so that later data sets and pictures are matched to it.
    /// </summary>
    /// <remarks>
    /// It learns from exactly these <see cref="Samples"/>. Columns of words and colour that the loading left out are named in
    /// <see cref="Warnings"/>: load with <see cref="DatasetOptions.Best"/> to keep them.
    /// </remarks>
    /// <exception cref="DataFileException">There are no labels.</exception>
    /// <exception cref="SampleException">The samples cannot be learned from, as when they are all of one class.</exception>
    public RfddlModel<string> Train(
        RfddlOptions? options = null, IProgress<TrainingProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        RequireLabels();
        return Annotate(Rfddl.Train(Samples, Labels.AsSpan(), LeaveRoom(options ?? new()), progress, cancellationToken));
    }

    /// <summary>
    /// Trains and tests on five stratified folds that keep groups whole, to estimate how well these options do on new samples.
    /// </summary>
    /// <inheritdoc cref="Train" path="/exception"/>
    public CrossValidation<string> CrossValidate(
        RfddlOptions? options = null, IProgress<TrainingProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        RequireLabels();
        options = LeaveRoom(options ?? new());
        return Rfddl.CrossValidate(Samples, Labels, options, progress: progress, cancellationToken: cancellationToken);
    }

    /// <summary>
    /// The same rows as a model needs them: with its training data's columns, levels, means, picture size and spelling of labels.
    /// The result's <see cref="Warnings"/> tell of unknown levels and of values far from those of training.
    /// </summary>
    /// <remarks>
    /// Where the layouts differ, the file is read again. Data from a stream, from arrays or from a file that has since changed is
    /// rearranged in memory where that is exact. Only a model from <see cref="Train"/>, <see cref="Annotate"/> or the command
    /// remembers a layout: for any other, just the number of features can be checked.
    /// </remarks>
    /// <exception cref="DataFileException">The data cannot be matched to the model.</exception>
    public Dataset For(RfddlModel<string> model) => Matched(model, isForUpdate: false);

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

        return new(Contents.Subset(chosen), _origin.Subset(chosen));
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
        {
            throw new ArgumentException(
                $"The model has {model.FeatureCount} features, and the data {FeatureCount}.", nameof(model));
        }

        foreach ((string key, string value) in Annotation.Of(Contents, model.Options, model.Metadata))
            model = model.WithMetadata(key, value);
        return model;
    }

    /// <summary>
    /// The options with room in their <see cref="RfddlOptions.MaxSize"/> for what <see cref="Annotate"/> adds to a model.
    /// <see cref="Train"/> and <see cref="CrossValidate"/> leave it by themselves.
    /// </summary>
    public RfddlOptions LeaveRoom(RfddlOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return options.MaxSize is null || options.FindFault() is not null
            ? options
            : options with { ReservedSize = options.ReservedSize + Annotation.SizeOf(Contents, options) };
    }

    internal Dataset Matched(RfddlModel<string> model, bool isForUpdate)
    {
        (FileContents contents, Origin origin) = DatasetMatch.For(model, Contents, _origin, isForUpdate);
        return new(contents, origin);
    }

    internal void RequireLabels()
    {
        if (!HasLabels)
        {
            throw new DataFileException(
                Name, "it has no labels", $"Give them with {OptionNames.Label}, {OptionNames.LabelsFile} or Dataset.From");
        }
    }

    private static Dataset Loaded(FileContents contents, Origin origin)
    {
        origin.Options.Progress?.Report(1);
        return new(contents, origin);
    }

    internal static void CheckIndex(int index, int count, string name)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, count, name);
    }
}
