using RfddlFast.Data.Columns.Coding;

namespace RfddlFast.Data.Contents;

/// <summary>
/// Brings a loaded data set to a model's layout. Where the two differ, the file is read again for the model, since only the file
/// has what the first reading left out. What cannot be read again is rearranged in memory, or refused.
/// </summary>
internal static class DatasetMatch
{
    public static (FileContents Contents, Origin Origin) For(
        RfddlModel<string> model, FileContents contents, Origin origin, bool isForUpdate)
    {
        DatasetOptions options = OptionsFor(model, contents, origin.Options) with { IsForUpdate = isForUpdate };
        DataLayout trained = options.Trained!;
        Origin matched = origin with { Options = options };
        bool HasSameMeans(DataLayout layout) => layout.OfRows.Means.SequenceEqual(trained.OfRows.Means);
        if (origin.Options.Trained is { } earlier && earlier.HasFeaturesOf(trained) && HasSameMeans(earlier))
        {
            FileContents respelled = contents with { Labels = options.KnownLabels!.Respell(contents.Labels) };
            return (FeatureArranger.ArrangePixels(origin.Name, respelled, trained), matched);
        }

        bool hasOtherMeans = contents.HasFilledValues && DataLayout.IsIn(model.Metadata) && !HasSameMeans(contents.Layout);
        bool differs = hasOtherMeans || (trained.DescribesFeatures && !contents.Layout.HasFeaturesOf(trained));
        if (differs && ReadAgain(contents, origin, options) is { } again)
            return (FeatureArranger.ArrangePixels(origin.Name, again, trained), matched);
        if (hasOtherMeans)
            throw FeatureArranger.Refuse(origin.Name, "its missing values were not filled with the model's training means");

        FileContents arranged = FeatureArranger.Arrange(contents, origin, trained);
        return (arranged.Store.Samples.Count == 0 ? arranged : ModelMatch.Apply(origin.Name, arranged, options), matched);
    }

    /// <summary>The model's options, with what the user said about this file.</summary>
    private static DatasetOptions OptionsFor(RfddlModel<string> model, FileContents contents, DatasetOptions given) =>
        DatasetOptions.For(model) with
        {
            Label = given.Label,
            LabelsFile = given.LabelsFile,
            LabelAll = given.LabelAll,
            Weight = given.Weight,
            Group = given.Group,
            GroupFolders = given.GroupFolders,
            Ignore = given.Ignore,
            Threads = given.Threads,

            // In a file of several matrices, the model must not lead to other samples.
            Features = given.Features ?? contents.Layout.FeaturesVariable,
            Sheet = given.Sheet ?? contents.Layout.Sheet,
            EarlierPart = given.WantedPart,

            // Image files are resized to the model's size. For rows, the size is a fact about them.
            ImageSize = contents.FileNames.IsEmpty ? given.ImageSize : null,
            Colour = given.Colour,
            Signals = (given.Signals && model.Shape?.Kind == SampleKind.Signal)
                || (contents.Layout is { Signal: not null, Recording: null } && Recording.Of(model) is not null),
            Window = contents.Layout.Recording is null ? null : contents.Layout.Signal?.Length,
            Hop = contents.Layout.Recording?.Hop,
            Channels = model.Shape is null ? null : given.Channels,
            ChannelsFirst = given.ChannelsFirst && model.Shape is not null,
        };

    private static FileContents? ReadAgain(FileContents first, Origin origin, DatasetOptions options)
    {
        if (ReadWithAnyLabels(origin, options, first.LabelSource is not null) is not { } again)
            return null;
        int count = again.Store.Samples.Count;
        if (count != origin.Count)
            throw FeatureArranger.Refuse(origin.Name, $"it gave {origin.Count} samples, and read for the model it gives {count}");
        if (origin.Rows is { } rows)
            again = again.Subset(rows);
        return again.FileNames.SequenceEqual(first.FileNames)
            ? again
            : throw FeatureArranger.Refuse(origin.Name, "its pictures have changed since it was loaded");
    }

    private static FileContents? ReadWithAnyLabels(Origin origin, DatasetOptions options, bool hadLabels)
    {
        try
        {
            return origin.ReadAgain(options with { RequireLabels = hadLabels });
        }
        catch (DataFileException) when (hadLabels)
        {
            // What the first reading took for the labels may be one of the model's features.
            return origin.ReadAgain(options);
        }
    }
}
