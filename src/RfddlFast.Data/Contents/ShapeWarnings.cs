using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Contents;

/// <summary>Doubts about how a training file's samples were taken to lie.</summary>
internal static class ShapeWarnings
{
    private const int RowsJudged = 100;

    /// <summary>The other order is suspected when neighbours differ by less than this share of what they do now.</summary>
    private const double Smoother = 0.7;

    /// <summary>A picture that is narrower than this, and several times as long, is more likely a signal's channels.</summary>
    private const int NarrowSide = 8, LongSide = 16;

    /// <summary>For rows of several channels, which do not say in what order those lie.</summary>
    public static FileContents DoubtChannelOrder(this FileContents contents, string file)
    {
        if (contents.Layout.Shape is not { Channels: > 1 } shape)
            return contents;
        SampleShape other = shape.Kind == SampleKind.Signal
            ? SampleShape.Signal(shape.Length, shape.Channels, !shape.ChannelsFirst)
            : SampleShape.Picture(shape.Width, shape.Height, shape.Channels, !shape.ChannelsFirst);
        if (!(Roughness(contents, other) < Smoother * Roughness(contents, shape)))
            return contents;
        string doubt = shape.ChannelsFirst
            ? $"the channels seem to take turns along each row. If so, leave out {OptionNames.ChannelsFirst}"
            : $"each row seems to hold one whole channel after another. If so, give {OptionNames.ChannelsFirst}";
        return contents with { Warnings = contents.Warnings.Add($"{file}: {doubt}.") };
    }

    /// <summary>For an array of three dimensions, which is read as pictures unless the options say otherwise.</summary>
    public static FileContents DoubtPictures(this FileContents contents, string place, ImageShape shape)
    {
        if (Math.Min(shape.Width, shape.Height) >= NarrowSide || Math.Max(shape.Width, shape.Height) < LongSide)
            return contents;
        string doubt = $"{place}: it was read as pictures {shape.Width} wide and {shape.Height} high. "
            + $"If they are signals, give {OptionNames.Signals}.";
        return contents with { Warnings = contents.Warnings.Add(doubt) };
    }

    /// <summary>How far each value lies from the next in time, or from the pixel below it.</summary>
    private static double Roughness(FileContents contents, SampleShape shape)
    {
        int count = contents.Store.Samples.Count, places = shape.ValueCount / shape.Channels;
        int step = shape.Kind == SampleKind.Signal ? 1 : shape.Width;
        double[] sample = new double[shape.ValueCount];
        double sum = 0;
        for (int row = 0; row < count; row += 1 + (count / RowsJudged))
        {
            contents.Store.CopyRow(row, sample);
            for (int channel = 0; channel < shape.Channels; channel++)
            {
                double At(int place) => sample[ShapeMatch.IndexOf(shape, place, channel)];

                for (int place = step; place < places; place++)
                    sum += Math.Abs(At(place) - At(place - step));
            }
        }

        return sum;
    }
}
