using RfddlFast.Data.Errors;
using RfddlFast.Data.Signals;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Contents;

/// <summary>Gathers signals as samples of one length: a model's, or else their median.</summary>
internal static class SignalContents
{
    /// <summary>The layout has only the shape. Labels and groups are left to the caller.</summary>
    public static FileContents Gather(
        string file, IEnumerable<RawSignal> signals, bool channelsFirst, bool fillsGaps, SampleShape? trained)
    {
        var fitter = new SignalFitter(file, fillsGaps);
        RawSignal[] clean = [.. signals.Select(fitter.Clean)];
        Limits.CheckShape(file, clean.Length, features: 1, storedValues: 0);
        int length = trained?.Length ?? clean.Select(signal => signal.Length).Order().ElementAt(clean.Length / 2);
        int channels = trained?.Channels ?? clean[0].Channels.Length;
        long width = (long)length * channels;
        Limits.CheckShape(file, clean.Length, width, Limits.Product([clean.Length, length, channels]));

        SampleShape shape = trained ?? SampleShape.Signal(length, channels, channelsFirst && channels > 1);
        var values = new ValueBuffer(clean.Length * shape.ValueCount);
        double[] sample = new double[shape.ValueCount];
        foreach ((int row, RawSignal signal) in clean.Index())
        {
            fitter.Fit(signal, shape, sample);
            values.Write(row * sample.Length, sample);
        }

        PlaceDescriber describe = Describer(Array.ConvertAll(clean, signal => signal.Place), fitter.HasResampled ? null : shape);
        return new(new DenseStore(values, shape.ValueCount), new(shape.ValueCount) { OtherShape = shape }, describe)
        {
            Warnings = [.. fitter.Report(shape, isForModel: trained is not null)],
        };
    }

    /// <summary>Takes samples that were read as numbers for signals. If <paramref name="areRows"/>, they may be ragged.</summary>
    public static FileContents AsSignals(
        this FileContents contents, string file, int channels, bool channelsFirst, bool areRows, DatasetOptions options)
    {
        SampleStore store = contents.Store;
        int width = contents.Layout.FeatureCount;
        SampleShape? trained = options.Trained?.Signal;
        if (store is DenseStore && width % channels == 0 && store.FindNonFinite() is null)
        {
            var own = SampleShape.Signal(width / channels, channels, channelsFirst && channels > 1);
            if (own == (trained ?? own))
                return contents with { Layout = contents.Layout with { OtherShape = own } };
        }

        IEnumerable<RawSignal> signals = Enumerable.Range(0, store.Samples.Count).Select(Read);
        FileContents gathered = Gather(file, signals, channelsFirst, options.FillsMissing, trained);
        return contents with
        {
            Store = gathered.Store,
            Layout = contents.Layout.Resized(gathered.Layout.FeatureCount) with { OtherShape = gathered.Layout.OtherShape },
            DescribePlace = gathered.DescribePlace,
            Warnings = contents.Warnings.AddRange(gathered.Warnings),
        };

        RawSignal Read(int row)
        {
            double[] values = new double[width];
            store.CopyRow(row, values);
            string place = contents.DescribePlace(row, null);
            return areRows
                ? RawSignal.OfRow(place, values, channels, channelsFirst)
                : RawSignal.Of(place, values, channels, channelsFirst);
        }
    }

    /// <summary>Without a shape, as after resampling, a value has no place of its own.</summary>
    private static PlaceDescriber Describer(string[] places, SampleShape? shape) => (row, feature) =>
    {
        if (feature is not { } index || shape is not { } known)
            return places[row];
        (int channel, int step) = known.ChannelsFirst
            ? (index / known.Length, index % known.Length)
            : (index % known.Channels, index / known.Channels);
        return RawSignal.Describe(places[row], known.Channels, channel, step);
    };
}
