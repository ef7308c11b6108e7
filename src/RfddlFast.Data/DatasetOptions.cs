using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Columns.Matching;
using RfddlFast.Data.Text;

namespace RfddlFast.Data;

/// <summary>How to read a data file. The defaults serve wherever the file is plain.</summary>
public sealed record DatasetOptions
{
    /// <summary>Keeps all that could help a classifier: columns of words, and the colour of pictures that have it.</summary>
    public static DatasetOptions Accurate { get; } = new() { Categories = true, Colour = ImageColour.WherePresent };

    /// <summary>
    /// For <see cref="RfddlOptions.Best"/>. Beyond <see cref="Accurate"/>, a folder's pictures choose their own size, and
    /// arrays and rows with three values for each pixel are pictures in colour.
    /// </summary>
    public static DatasetOptions Best { get; } = Accurate with { FitsPictures = true };

    /// <summary>
    /// The label column, by name in any letter case or by number from 1, or the MATLAB or .npz variable of the labels.
    /// </summary>
    public string? Label { get; init; }

    /// <summary>
    /// What gives each sample's group of near copies, such as its patient or video: a column, by name in any letter case or by
    /// number from 1, or a MATLAB or .npz variable. It is never a feature, and a model does not need it.
    /// </summary>
    public string? Group { get; init; }

    /// <summary>
    /// Whether each subfolder inside a class's folder of pictures is a group. Subfolders of one name in several classes are one
    /// group, and a picture in no subfolder is a group of its own.
    /// </summary>
    public bool GroupFolders { get; init; }

    /// <summary>
    /// What says how much each sample counts in training: a column or a variable, named as for <see cref="Group"/>. It is never a
    /// feature, and a model does not need it. A window of a recording weighs the mean of its steps.
    /// </summary>
    public string? Weight { get; init; }

    /// <summary>The label of every sample, for data that has none: the good parts alone, or one new class.</summary>
    /// <exception cref="ArgumentException">It is blank.</exception>
    public string? LabelAll
    {
        get;
        init => field = value is not null && string.IsNullOrWhiteSpace(value)
            ? throw new ArgumentException("LabelAll must not be blank.", nameof(LabelAll))
            : value;
    }

    /// <summary>The MATLAB or .npz variable that holds the samples.</summary>
    public string? Features { get; init; }

    /// <summary>The sheet of a workbook, by name in any letter case or by number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>Columns to leave out, such as an id, each by name in any letter case or by number from 1.</summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];

    /// <summary>
    /// A file of labels kept apart from the samples: .npy, IDX, or text with one label on each line. <c>-</c> is standard input.
    /// </summary>
    public string? LabelsFile { get; init; }

    /// <summary>
    /// The size that image files are brought to: if null, 32 × 32, or under <see cref="Best"/> one that suits them. For other
    /// formats, it says that the rows are pictures of this size.
    /// </summary>
    public (int Width, int Height)? ImageSize { get; init; }

    /// <summary>
    /// Whether each row is a signal, or an array is (count, length, channels). Signals of unequal length are resampled. A .ts
    /// file does not need it, and nor does a file that is read for a model.
    /// </summary>
    public bool Signals { get; init; }

    /// <summary>The channels in each row of signals or pixels. For an array, it tells which axis holds them.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is below 1.</exception>
    public int? Channels
    {
        get;
        init => field = value < 1
            ? throw new ArgumentOutOfRangeException(nameof(Channels), "Channels must be 1 or more.")
            : value;
    }

    /// <summary>
    /// Whether a row holds one whole channel after another, or an array is (count, channels, length). Otherwise the channels of
    /// one moment or pixel lie together, or lie as in a model's training file.
    /// </summary>
    public bool ChannelsFirst { get; init; }

    /// <summary>
    /// Says that the file is a recording, with a row for each step and a feature for each channel, and cuts it into windows of so
    /// many steps. None crosses a change of label or group, and each stretch between such changes is a group unless
    /// <see cref="Group"/> names others. A file that is read for a model is cut as its training file was.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">It is below 1.</exception>
    public int? Window
    {
        get;
        init => field = value < 1 ? throw new ArgumentOutOfRangeException(nameof(Window), "Window must be 1 or more.") : value;
    }

    /// <summary>The steps from one window to the next. If null, it is the model's own, or else half a window.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is below 1.</exception>
    public int? Hop
    {
        get;
        init => field = value < 1 ? throw new ArgumentOutOfRangeException(nameof(Hop), "Hop must be 1 or more.") : value;
    }

    /// <summary>What to do about missing values. Infinite values and missing labels are never filled.</summary>
    public MissingValues Missing { get; init; }

    /// <summary>
    /// Whether columns of words are one-hot coded. Without it they are left out with a warning, unless the file would
    /// then be refused. A file that is read for a model is always coded as its training file was.
    /// </summary>
    public bool Categories { get; init; }

    /// <summary>Whether image files keep their colour. A file that is read for a model gets the model's channels.</summary>
    public ImageColour Colour { get; init; }

    /// <summary>Whether a file without labels is refused.</summary>
    public bool RequireLabels { get; init; } = true;

    /// <summary>The most threads that decode pictures, the caller's included. Null means the default, up to eight.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is below 1.</exception>
    public int? Threads
    {
        get;
        init => field = value < 1 ? throw new ArgumentOutOfRangeException(nameof(Threads), "Threads must be 1 or more.") : value;
    }

    /// <summary>Is told the share that has been read, from 0 to 1, on the caller's thread. A pipe reports only its end.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>
    /// Stops the loading with an <see cref="OperationCanceledException"/>, between pictures or blocks of a file.
    /// </summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>The layout of the file that the model was trained on, when reading for a model.</summary>
    internal DataLayout? Trained { get; init; }

    /// <summary>The variable that was named in the <see cref="LabelsFile"/>. It tells which part of a split is meant.</summary>
    internal string? SeparateLabelsVariable { get; init; }

    /// <summary>Null unless reading for a model that remembers them.</summary>
    internal FeatureRanges? Ranges { get; init; }

    internal KnownLabels? KnownLabels { get; init; }

    /// <summary>Whether the format itself says that a table's first row is its header.</summary>
    internal bool HasHeader { get; init; }

    /// <summary>Whether pictures' size and channels are worked out where they are not given.</summary>
    internal bool FitsPictures { get; init; }

    /// <summary>Whether the file is read for a model of the first release, which must get the samples that it got then.</summary>
    internal bool ReadsAsFirstEdition => Trained is { IsFirstEdition: true };

    /// <summary>Whether the rows are the steps of a recording, to be cut into windows.</summary>
    internal bool ReadsSteps { get; init; }

    /// <summary>Whether the file is read for a model to learn from, so that new labels are welcome.</summary>
    internal bool IsForUpdate { get; init; }

    /// <summary>The part that an earlier reading of the same data took.</summary>
    internal SetPart? EarlierPart { get; init; }

    /// <summary>The part to take of a folder or workbook that comes split. None takes it as it lies.</summary>
    internal SetPart WantedPart => EarlierPart ?? Trained switch
    {
        null => RequireLabels ? SetPart.Training : SetPart.None,
        _ when IsForUpdate => SetPart.Training,
        _ => ReadsAsFirstEdition ? SetPart.None : SetPart.Test,
    };

    internal bool ReadsSignals => Signals || Trained?.Signal is not null;

    /// <summary>The channels of a signal that comes as a plain row.</summary>
    internal int RowChannels => Channels ?? Trained?.Signal?.Channels ?? 1;

    internal bool RowsHaveChannelsFirst => ChannelsFirst || Trained?.Signal is { ChannelsFirst: true };

    /// <summary>Whether readers pass a missing value on as NaN. A model that has no means cannot fill it.</summary>
    internal bool FillsMissing => Missing == MissingValues.Mean && Trained is not { Means.IsEmpty: true };

    /// <summary>
    /// Options that read a file as <paramref name="model"/> needs it: with its width and, after
    /// <see cref="Dataset.Annotate"/>, with its training file's columns or variables, picture size, length and means. Labels are
    /// optional.
    /// </summary>
    public static DatasetOptions For(RfddlModel<string> model)
    {
        ArgumentNullException.ThrowIfNull(model);
        var trained = DataLayout.Of(model);
        return new()
        {
            Trained = trained,
            Ranges = FeatureRanges.FromMetadata(model.FeatureCount, model.Metadata),
            KnownLabels = new(model.Labels),
            RequireLabels = false,
            Missing = trained.OfRows.Means.IsEmpty ? MissingValues.Refuse : MissingValues.Mean,
        };
    }

    /// <summary>
    /// As <see cref="For"/>, for samples that the model is to learn from. They need labels, which may be new, and data that comes
    /// split gives its training part.
    /// </summary>
    public static DatasetOptions ForUpdate(RfddlModel<string> model) =>
        For(model) with { RequireLabels = true, IsForUpdate = true };
}
