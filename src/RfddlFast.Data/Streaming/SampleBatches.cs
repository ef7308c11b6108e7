namespace RfddlFast.Data.Streaming;

/// <summary>A reader's samples in one batch or many. Each batch is valid until the next.</summary>
internal abstract class SampleBatches
{
    public abstract Samples Samples { get; }

    /// <summary>The file of each sample of the batch, for images. Otherwise empty.</summary>
    public virtual ImmutableArray<string> FileNames => [];

    /// <summary>The variable that holds the samples, in a file that has variables.</summary>
    public virtual string? SampleSource => null;

    /// <summary>The steps read so far, where the samples are windows of a recording.</summary>
    public virtual long? StepCount => null;

    /// <summary>Null when there are no labels.</summary>
    public abstract string? LabelSource { get; }

    /// <summary>Grows as the file is read.</summary>
    public abstract IReadOnlyList<string> Warnings { get; }

    public abstract bool MoveNext();

    /// <summary>The place in the file of a row of the batch, or of one of its features, counted from 0.</summary>
    public abstract string DescribePlace(int row, int? feature);
}
