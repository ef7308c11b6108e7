using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Contents;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Loading;

/// <summary>Gives samples the shape that their file states, or else the options, or else the model.</summary>
internal static class RowShapes
{
    public static FileContents Apply(string file, FileContents contents, FileFormat format, DatasetOptions options)
    {
        bool areRows = contents.Layout.Shape is null;
        if (options.ReadsSignals && areRows)
        {
            RefuseTransposed(file, contents, options);
            contents = contents.AsSignals(file, options.RowChannels, options.RowsHaveChannelsFirst, areRows, options);
        }
        else if (contents.Layout.Signal is null)
        {
            contents = contents with { Layout = OfPictures(file, contents.Layout, format, options) };
        }

        bool isOrderGuessed = areRows && options.Trained is null && format != FileFormat.Matlab
            && (options.Signals || options.FitsPictures);
        return isOrderGuessed ? contents.DoubtChannelOrder(file) : contents;
    }

    /// <summary>Refuses options that contradict each other or the model, before anything is read.</summary>
    public static void CheckOptions(string file, FileFormat format, DatasetOptions options)
    {
        if (options.ImageSize is not null && (options.ReadsSignals || format == FileFormat.TimeSeries))
            throw new DataFileException(file, $"{OptionNames.ImageSize} is for pictures, and these are signals", "Leave it out");
        if (options is { Signals: true, Trained: { Signal: null } })
            throw new DataFileException(file, "the model was not trained on signals", $"Leave out {OptionNames.Signals}");
        if (options is { Channels: { } given, Trained.Shape.Channels: int taken } && given != taken)
            throw new DataFileException(file, $"{OptionNames.Channels} is {given}, and the model takes {taken}", "Leave it out");
    }

    /// <summary>Refuses options about channels that the samples did not bear out.</summary>
    public static void CheckChannels(string file, DataLayout layout, DatasetOptions options)
    {
        if (options.Channels is null && !options.ChannelsFirst)
            return;
        string option = options.Channels is null ? OptionNames.ChannelsFirst : OptionNames.Channels;
        if (layout.Shape is not { } shape)
        {
            throw new DataFileException(
                file,
                $"{option} is for signals and pictures, and these are plain rows",
                $"Give {OptionNames.Signals} or {OptionNames.ImageSize} too, or leave it out");
        }

        if (options.Channels is { } channels ? channels == shape.Channels : shape.Channels > 1 || shape.Kind == SampleKind.Signal)
            return;
        throw new DataFileException(
            file,
            $"{option} does not fit its {ShapeMatch.Describe(shape)}",
            shape.Kind == SampleKind.Signal ? "Leave it out" : $"If they are signals, give {OptionNames.Signals} too");
    }

    public static DataLayout OfPictures(string file, DataLayout layout, FileFormat format, DatasetOptions options)
    {
        if (options.ImageSize is not var (width, height))
            return layout.ImageShape is not null ? layout : AsTrained(layout, options);
        if (layout.ImageShape is { } own && (own.Width, own.Height) != (width, height))
        {
            throw new DataFileException(
                file,
                $"its pictures are {own.Width}x{own.Height}, and only image files are resized",
                $"Leave out {OptionNames.ImageSize}");
        }

        bool isTriple = 3.0 * width * height == layout.FeatureCount;
        bool mayBeColour = options.Colour == ImageColour.Rgb || options.FitsPictures || options.ChannelsFirst
            || options.Trained?.ImageShape is { IsColour: true };
        int channels = options.Channels ?? options.Trained?.OtherShape?.Channels ?? (isTriple && mayBeColour ? 3 : 1);
        if (width < 1 || (double)width * height * channels != layout.FeatureCount)
        {
            throw new DataFileException(
                file,
                $"its samples have {layout.FeatureCount} features, so they are not pictures of {width}x{height}"
                    + (channels > 1 ? $" in {channels} channels" : ""),
                isTriple && !mayBeColour
                    ? $"If each pixel has three values, add {OptionNames.Colour}"
                    : $"Give {OptionNames.ImageSize} their width and height, or leave it out: only image files are resized");
        }

        bool isColumnMajor = format == FileFormat.Matlab;
        bool hasPlanes = isColumnMajor || options.ChannelsFirst || options.Trained?.OtherShape is { ChannelsFirst: true };
        if (layout.ImageShape is not null || (layout.OtherShape is not null && channels != 3))
            return layout;
        if (channels == 1 || (channels == 3 && hasPlanes == isColumnMajor))
            return layout with { ImageShape = new(width, height, isColumnMajor) { IsColour = channels == 3 }, OtherShape = null };
        SampleShape shape = isColumnMajor
            ? SampleShape.Picture(height, width, channels, channelsFirst: true)
            : SampleShape.Picture(width, height, channels, hasPlanes);
        return layout with { OtherShape = layout.OtherShape ?? shape };
    }

    /// <summary>Plain rows lie as the model's did, unless the options put their channels first.</summary>
    private static DataLayout AsTrained(DataLayout layout, DatasetOptions options)
    {
        if (options.Trained is not { Shape: { } shape } trained || layout.OtherShape is not null)
            return layout;
        return options.ChannelsFirst && shape is { Channels: > 1, ChannelsFirst: false }
            ? layout with { OtherShape = SampleShape.Picture(shape.Width, shape.Height, shape.Channels, channelsFirst: true) }
            : layout with { ImageShape = trained.ImageShape, OtherShape = trained.OtherShape };
    }

    /// <summary>Any width can be resampled, so a matrix with a signal in each column would otherwise get answers.</summary>
    private static void RefuseTransposed(string file, FileContents contents, DatasetOptions options)
    {
        (int count, int width) = (contents.Store.Samples.Count, contents.Layout.FeatureCount);
        if (options is not { Signals: false, Trained.FeatureCount: int wanted } || count != wanted || width == wanted)
            return;
        throw new DataFileException(
            file,
            $"it has {count} rows of {width} values, and the model takes rows of {wanted}, so it looks transposed",
            $"Put a signal in each row. If they are so already, give {OptionNames.Signals} to resample them");
    }
}
