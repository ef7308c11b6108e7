using RfddlFast.Data.Contents;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Arrays;

/// <summary>Samples that have several dimensions of their own, as pictures do.</summary>
internal static class Stacks
{
    /// <summary>Notes the shape of pictures or signals, and puts their values in the order that a model was trained on.</summary>
    public static FileContents Shaped(
        this FileContents contents, string place, int[] sampleDimensions, bool isColumnMajor, DatasetOptions options) =>
        options.ReadsSignals
            ? ChannelAxis.AsSignals(contents, place, sampleDimensions, isColumnMajor, options)
            : contents.AsPictures(place, sampleDimensions, isColumnMajor, options);

    private static FileContents AsPictures(
        this FileContents contents, string place, int[] sampleDimensions, bool isColumnMajor, DatasetOptions options)
    {
        // A model that took such an array as plain rows must get its values in the same order again.
        bool takesColour = options.Trained is { } model
            ? model.ImageShape is { IsColour: true }
            : options.Colour == ImageColour.Rgb || options.FitsPictures;
        bool mayBeGrey = (options.Channels ?? options.Trained?.OtherShape?.Channels ?? 1) == 1;
        ImageShape? found = sampleDimensions switch
        {
            [int down, int across] => new(across, down, isColumnMajor),
            [int down, int across, 1] when mayBeGrey => new(across, down, isColumnMajor),
            [1, int down, int across] when mayBeGrey => new(across, down, isColumnMajor),
            [int down, int across, 3] when takesColour => new(across, down, isColumnMajor) { IsColour = true },
            [3, int down, int across] when takesColour => new(across, down, isColumnMajor) { IsColour = true },
            _ => null,
        };
        if (found is not { } shape)
        {
            SampleShape? other =
                sampleDimensions.Length == 3 ? ChannelAxis.OfPictures(sampleDimensions, isColumnMajor, options) : null;
            return contents with { Layout = contents.Layout with { OtherShape = other } };
        }

        if (options is { FitsPictures: true, Trained: null, ImageSize: null } && sampleDimensions.Length == 2)
            contents = contents.DoubtPictures(place, shape);
        if (shape.IsColour && sampleDimensions[^1] != 3)
        {
            // Channels come first, as in PyTorch, and move to the end.
            int pixels = shape.Width * shape.Height;
            contents = contents.Reordered(isColumnMajor ? [3, pixels] : [pixels, 3]);
        }

        if (options.Trained?.ImageShape is { } trained && trained != shape)
        {
            if ((trained.Width, trained.Height) != (shape.Width, shape.Height))
            {
                throw new DataFileException(
                    place,
                    $"the pictures are {shape.Width} wide and {shape.Height} high, "
                        + $"and the model takes {trained.Width} by {trained.Height}",
                    "Give pictures of the size that it was trained on");
            }

            int[] axes = [shape.Height, shape.Width, shape.Channels];
            contents = contents.Reordered(isColumnMajor ? axes : [.. Enumerable.Reverse(axes)]);
            shape = trained;
        }

        return contents with { Layout = contents.Layout with { ImageShape = shape } };
    }

    /// <summary>Reorders each sample from its first axis running fastest to its last.</summary>
    public static void ReverseAxes(ValueBuffer values, int[] sampleDimensions)
    {
        if (sampleDimensions.Count(length => length > 1) < 2)
            return;
        int[] sources = [0];
        foreach (int length in sampleDimensions)
        {
            int stride = sources.Length;
            sources = [.. sources.SelectMany(source => Enumerable.Range(0, length).Select(index => source + (index * stride)))];
        }

        double[] sample = new double[sources.Length];
        for (int start = 0; start < values.Length; start += sample.Length)
        {
            for (int i = 0; i < sample.Length; i++)
                sample[i] = values[start + sources[i]];
            values.Write(start, sample);
        }
    }

    /// <summary>A value's place in the file is no longer known, so only its sample's is given.</summary>
    private static FileContents Reordered(this FileContents contents, int[] sampleDimensions)
    {
        ReverseAxes(contents.Store.Values, sampleDimensions);
        PlaceDescriber describe = contents.DescribePlace;
        return contents with { DescribePlace = (row, _) => describe(row, null) };
    }
}
