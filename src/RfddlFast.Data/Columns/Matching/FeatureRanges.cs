using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Columns.Matching;

/// <summary>The least and the greatest value of each feature in a model's training data.</summary>
internal sealed class FeatureRanges
{
    public const string MetadataKey = "rfddl.ranges";

    // The ranges of so many features take about 340 bytes.
    private const int MostFeaturesInFull = 16;

    // The brief form holds the range of all the values, and that of a typical feature.
    private const int BriefLength = 2;

    private readonly Extent[] _extents;

    private FeatureRanges(Extent[] extents, int? count = null) => (_extents, Count) = (extents, count ?? extents.Length);

    public int Count { get; }

    public bool AreMostlyUnused => 2L * _extents.Count(extent => extent.Magnitude == 0) > Count;

    /// <summary>The ninth decile by magnitude, since the background may fill most of a picture.</summary>
    public Extent Typical =>
        IsBrief ? _extents[1] : _extents.OrderBy(each => each.Magnitude).ElementAt((int)((Count - 1) * 0.9));

    private bool IsBrief => _extents.Length < Count;

    public Extent this[int feature] => _extents[IsBrief ? 0 : feature];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static FeatureRanges Of(SampleStore store)
    {
        // A sparse matrix leaves out zeros.
        bool isSparse = store is SparseStore;
        var extents = new Extent[store.Samples.FeatureCount];
        if (!isSparse)
            Array.Fill(extents, new(double.MaxValue, double.MinValue));
        ValueBuffer values = store.Values;
        for (int row = 0; row < store.Samples.Count; row++)
        {
            int start = store.StartOf(row), end = store.StartOf(row + 1);
            for (int index = start; index < end; index++)
            {
                ref Extent extent = ref extents[isSparse ? store.FeatureOf(index) : index - start];
                extent = new(double.MinNative(extent.Least, values[index]), double.MaxNative(extent.Greatest, values[index]));
            }
        }

        return new(extents);
    }

    /// <summary>Null where the model has none. Anyone may write metadata, so ranges that do not fit count as none.</summary>
    public static FeatureRanges? FromMetadata(int featureCount, IReadOnlyDictionary<string, string> metadata)
    {
        if (!metadata.TryGetValue(MetadataKey, out string? text))
            return null;
        var extents = new Extent[featureCount];
        Span<byte> bytes = MemoryMarshal.AsBytes(extents.AsSpan());
        if (!Convert.TryFromBase64String(text, bytes, out int written))
            return null;
        if (written == bytes.Length)
            return new(extents);
        bool isBrief = featureCount > MostFeaturesInFull && written == BriefLength * Unsafe.SizeOf<Extent>();
        return isBrief ? new(extents[..BriefLength], featureCount) : null;
    }

    /// <summary>One range for all the features, if they are many. Releases that lack this form take it for no ranges.</summary>
    public FeatureRanges InBrief() => Count <= MostFeaturesInFull
        ? this
        : new([new(_extents.Min(each => each.Least), _extents.Max(each => each.Greatest)), Typical], Count);

    /// <summary>Ranges in the same form, which also hold those of other samples.</summary>
    public FeatureRanges WidenedBy(FeatureRanges other) => IsBrief
        ? new([other._extents.Aggregate(_extents[0], Extent.Around), Typical], Count)
        : new([.. _extents.Zip(other._extents, Extent.Around)]);

    /// <summary>The range of each channel, over all the steps of a signal.</summary>
    public FeatureRanges OfChannels(SampleShape signal) => new([
        .. Enumerable.Range(0, Count).Select(feature => this[feature]).Index()
            .GroupBy(pair => signal.ChannelsFirst ? pair.Index / signal.Length : pair.Index % signal.Channels, pair => pair.Item)
            .Select(channel => new Extent(channel.Min(extent => extent.Least), channel.Max(extent => extent.Greatest))),
    ]);

    public string ToMetadata() => Convert.ToBase64String(MemoryMarshal.AsBytes(_extents.AsSpan()));

    internal readonly record struct Extent(double Least, double Greatest)
    {
        public double Width => Greatest - Least;

        public double Magnitude => Math.Max(Math.Abs(Least), Math.Abs(Greatest));

        public static Extent Around(Extent one, Extent other) =>
            new(Math.Min(one.Least, other.Least), Math.Max(one.Greatest, other.Greatest));
    }
}
