using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Contents;

/// <summary>Brings samples to a model's shape where an <see cref="ImageShape"/> cannot tell both, or refuses them.</summary>
internal static class ShapeMatch
{
    public static FileContents Apply(string file, FileContents contents, DataLayout trained)
    {
        if (!IsNeeded(contents.Layout, trained))
            return contents;
        (SampleShape own, SampleShape wanted) = (contents.Layout.Shape!.Value, trained.Shape!.Value);
        bool areSignals = own.Kind == SampleKind.Signal && wanted.Kind == SampleKind.Signal;
        if (areSignals && own.Channels == wanted.Channels && contents.Store.Samples.Count > 0)
            return contents.AsSignals(file, own.Channels, own.ChannelsFirst, areRows: false, new() { Trained = trained });
        Check(file, contents.Layout, trained);
        PlaceDescriber describe = contents.DescribePlace;
        return contents with
        {
            Store = MoveChannels(contents.Store, own, wanted),
            Layout = contents.Layout with { ImageShape = trained.ImageShape, OtherShape = trained.OtherShape },
            DescribePlace = (row, _) => describe(row, null),
        };
    }

    /// <summary>Refuses samples that differ from the model's in more than the order of their channels.</summary>
    public static void Check(string file, DataLayout layout, DataLayout trained)
    {
        if (!IsNeeded(layout, trained))
            return;
        (SampleShape own, SampleShape wanted) = (layout.Shape!.Value, trained.Shape!.Value);
        if ((own.Kind, own.Width, own.Height, own.Channels) != (wanted.Kind, wanted.Width, wanted.Height, wanted.Channels))
        {
            throw new DataFileException(
                file,
                $"it holds {Describe(own)}, and the model takes {Describe(wanted)}",
                "Give samples of the shape that it was trained on");
        }
    }

    /// <summary>To a model that knows nothing of signals, they are rows like any other.</summary>
    public static bool IsNeeded(DataLayout own, DataLayout trained) =>
        own.Shape is not null && trained.Shape is not null && own.Shape != trained.Shape
        && (own.OtherShape ?? trained.OtherShape) is not null;

    /// <summary>Where a value lies among a sample's, given its pixel or its step in time.</summary>
    public static int IndexOf(SampleShape shape, int place, int channel) =>
        shape.ChannelsFirst ? (channel * (shape.ValueCount / shape.Channels)) + place : (place * shape.Channels) + channel;

    public static void MoveChannels(ReadOnlySpan<double> sample, SampleShape own, Span<double> moved, SampleShape wanted)
    {
        for (int place = 0; place < own.ValueCount / own.Channels; place++)
        {
            for (int channel = 0; channel < own.Channels; channel++)
                moved[IndexOf(wanted, place, channel)] = sample[IndexOf(own, place, channel)];
        }
    }

    public static string Describe(SampleShape shape)
    {
        string size = shape.Kind == SampleKind.Signal
            ? $"signals of length {shape.Length}"
            : $"pictures of {shape.Width}x{shape.Height}";
        return $"{size} in {shape.Channels} {(shape.Channels == 1 ? "channel" : "channels")}";
    }

    private static DenseStore MoveChannels(SampleStore store, SampleShape own, SampleShape wanted)
    {
        int width = own.ValueCount;
        var values = new ValueBuffer(checked(store.Samples.Count * width));
        double[] sample = new double[width], moved = new double[width];
        for (int row = 0; row < store.Samples.Count; row++)
        {
            store.CopyRow(row, sample);
            MoveChannels(sample, own, moved, wanted);
            values.Write(row * width, moved);
        }

        return new(values, width);
    }
}
