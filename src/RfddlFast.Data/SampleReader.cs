using RfddlFast.Data.Streaming;

namespace RfddlFast.Data;

/// <summary>
/// Reads a file's samples for a model as they come. Text arrives a few rows at a time, in constant memory, and so does a pipe
/// that never ends. Any other format arrives as one batch.
/// </summary>
public sealed class SampleReader : IDisposable
{
    private readonly SampleFeed _feed;
    private bool _hasBatch;

    /// <summary>Opens a file, a folder of pictures, or <c>-</c> for standard input.</summary>
    /// <param name="path">What to read.</param>
    /// <param name="options">Options that began as <see cref="DatasetOptions.For"/>.</param>
    /// <param name="beforeWait">Called whenever a pipe could keep the reader waiting: the time to flush the answers.</param>
    /// <exception cref="DataFileException">The file is absent, unreadable, or does not suit the model.</exception>
    public SampleReader(string path, DatasetOptions options, Action? beforeWait = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(options);
        if (options.Trained is null)
            throw new ArgumentException("The options must start from DatasetOptions.For(model).", nameof(options));
        _feed = new(path, options, beforeWait ?? (() => { }));
    }

    /// <summary>The current batch. It is valid until the next <see cref="Read"/>.</summary>
    /// <exception cref="InvalidOperationException">The last <see cref="Read"/> gave no batch.</exception>
    public Samples Samples => Batch.Samples;

    /// <summary>The file of each sample of the batch, for images. Otherwise empty.</summary>
    /// <inheritdoc cref="Samples" path="/exception"/>
    public ImmutableArray<string> FileNames => Batch.FileNames;

    /// <summary>The samples read so far.</summary>
    public long Count => _feed.Count;

    /// <summary>
    /// The steps of a recording that have been read so far. Each batch is then one window, which ends with the last of them.
    /// It is null for other files.
    /// </summary>
    public long? StepCount => _feed.Current.StepCount;

    /// <inheritdoc cref="Dataset.SampleSource"/>
    public string? SampleSource => _feed.Current.SampleSource;

    /// <summary>Where the file has labels, which are passed over. Null if it has none.</summary>
    public string? LabelSource => _feed.Current.LabelSource;

    /// <summary>What was skipped or assumed. It grows as the file is read.</summary>
    public IReadOnlyList<string> Warnings => _feed.Current.Warnings;

    private SampleBatches Batch =>
        _hasBatch ? _feed.Current : throw new InvalidOperationException("There is a batch only after Read has returned true.");

    /// <summary>Reads the next batch. It returns false at the file's end.</summary>
    /// <exception cref="DataFileException">A row cannot be used, or the file has none.</exception>
    public bool Read()
    {
        // A failure leaves no batch.
        _hasBatch = false;
        _hasBatch = _feed.MoveNext();
        return _hasBatch;
    }

    /// <summary>The place in the file of a row of the batch, or of one of its features, counted from 0.</summary>
    /// <inheritdoc cref="Samples" path="/exception"/>
    public string DescribePlace(int row, int? feature = null)
    {
        Dataset.CheckIndex(row, Samples.Count, nameof(row));
        Dataset.CheckIndex(feature ?? 0, Samples.FeatureCount, nameof(feature));
        return Batch.DescribePlace(row, feature);
    }

    /// <summary>Closes the file.</summary>
    public void Dispose() => _feed.Dispose();
}
