using System.Text;
using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Columns.Matching;

namespace RfddlFast.Data.Contents;

/// <summary>The metadata by which a model remembers its training data.</summary>
internal static class Annotation
{
    // A key and a value each follow their length.
    private const int EntryBytes = 2 * sizeof(int);

    /// <param name="contents">The training data.</param>
    /// <param name="options">Those of the training.</param>
    /// <param name="earlier">The metadata that the model has already.</param>
    public static Dictionary<string, string> Of(
        FileContents contents, RfddlOptions options, IReadOnlyDictionary<string, string> earlier)
    {
        bool hasBudget = options.MaxSize is not null;
        Dictionary<string, string> metadata = contents.Layout.ToMetadata(replacing: earlier)
            .Where(entry => !hasBudget || entry.Value.Length > 0 || earlier.ContainsKey(entry.Key))
            .ToDictionary();

        // The best preset gives no room to columns that no row has, and their ranges must not either.
        var ranges = FeatureRanges.Of(contents.Store);
        bool isBrief = hasBudget || (options.TryEverything && contents.Store.Samples.IsSparse && ranges.AreMostlyUnused);
        metadata[FeatureRanges.MetadataKey] = (isBrief ? ranges.InBrief() : ranges).ToMetadata();
        return metadata;
    }

    /// <summary>The entries that change when a model learns from more samples.</summary>
    public static Dictionary<string, string> AfterUpdate(RfddlModel<string> model, FileContents added)
    {
        Dictionary<string, string> changed = [];
        if (FeatureRanges.FromMetadata(model.FeatureCount, model.Metadata) is { } ranges)
            changed[FeatureRanges.MetadataKey] = ranges.WidenedBy(FeatureRanges.Of(added.Store)).ToMetadata();

        // A one-hot label that is matched by name gains a column with each new class.
        var trained = DataLayout.Of(model);
        ImmutableArray<(string Name, string Class)> known = trained.Coding.LabelColumns;
        ImmutableArray<(string Name, string Class)> all = [.. known.Union(added.Layout.Coding.LabelColumns)];
        if (!known.IsEmpty && !trained.FeatureNames.IsEmpty && all.Length > known.Length)
            changed[DataLayout.CodingKey] = (trained.Coding with { LabelColumns = all }).Format();
        return changed;
    }

    public static long SizeOf(FileContents contents, RfddlOptions options) =>
        Of(contents, options, ImmutableDictionary<string, string>.Empty)
            .Sum(entry => (long)EntryBytes + Encoding.UTF8.GetByteCount(entry.Key) + Encoding.UTF8.GetByteCount(entry.Value));
}
