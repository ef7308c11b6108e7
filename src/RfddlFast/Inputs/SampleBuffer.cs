using RfddlFast.Simd;

namespace RfddlFast.Inputs;

/// <summary>
/// One sample in memory that is reused, which a subclass fills from what the caller has. Any call of a model that takes a
/// sample takes this, and copies nothing. It serves one thread at a time.
/// </summary>
public abstract class SampleBuffer
{
    private readonly float[] _storage;
    private readonly int _first;

    /// <summary>A sample of zeros.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There are no features, or more than an array holds.</exception>
    protected SampleBuffer(int featureCount)
        : this(featureCount, spare: 0) { }

    /// <summary>A sample that can slide by up to <paramref name="spare"/> floats.</summary>
    private protected unsafe SampleBuffer(int featureCount, int spare)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(featureCount);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(featureCount, Array.MaxLength - spare - Aligned.Slack);
        FeatureCount = featureCount;

        // A prediction reads a sample fastest from the start of a cache line.
        _storage = GC.AllocateArray<float>(featureCount + spare + Aligned.Slack, pinned: true);
        fixed (float* start = _storage)
            _first = (int)(Aligned.Up(start) - start);
    }

    /// <summary>The number of features of the sample.</summary>
    public int FeatureCount { get; }

    /// <summary>The sample as it is now. Filling the buffer again changes these values. They are pinned.</summary>
    /// <exception cref="SampleException">It is a record, and a column has no value.</exception>
    public ReadOnlySpan<float> Values => UnsetCount == 0 ? Destination : throw DescribeUnset();

    /// <summary>Where a subclass writes the sample.</summary>
    protected Span<float> Destination => new(_storage, _first + Offset, FeatureCount);

    /// <summary>How many parts of the sample are still to be given. It cannot be read until there are none.</summary>
    internal int UnsetCount { get; set; }

    /// <summary>How far the sample has slid into its spare room.</summary>
    private protected int Offset { get; set; }

    /// <summary>The sample's first place, and the spare room after it.</summary>
    private protected Span<float> Room => _storage.AsSpan(_first, _storage.Length - Aligned.Slack);

    /// <summary>The <see cref="Values"/>, for the calls that take one sample.</summary>
    public static implicit operator ReadOnlySpan<float>(SampleBuffer buffer)
    {
        ArgumentNullException.ThrowIfNull(buffer);
        return buffer.Values;
    }

    /// <summary>The <see cref="Values"/>, as a batch of one.</summary>
    public static implicit operator Samples(SampleBuffer buffer) => (ReadOnlySpan<float>)buffer;

    private protected virtual SampleException DescribeUnset() => new("the sample is incomplete");
}
