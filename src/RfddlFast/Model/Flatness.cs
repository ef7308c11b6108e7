using RfddlFast.Simd;

namespace RfddlFast.Model;

/// <summary>How far a sample's values reach from the first of their channel, which for a blank frame is nowhere.</summary>
internal readonly struct Flatness(SampleShape shape)
{
    // With fewer values, a plain row is flat by coincidence.
    private const int LeastPlainValues = 16;

    /// <summary>A plain row counts as one channel. Null where flatness means nothing.</summary>
    public static Flatness? For(SampleShape? shape, int values) => shape switch
    {
        { } known => known.Width * known.Height > 1 ? new Flatness(known) : null,
        _ => values >= LeastPlainValues ? new Flatness(SampleShape.Signal(values)) : null,
    };

    /// <summary>The reach of a row that has been checked, or any figure from <paramref name="enough"/> up to it.</summary>
    [MethodImpl(Tuning.Hot)]
    public double Reach(in Samples samples, int row, double enough)
    {
        if (samples.IsSparse)
            return SparseReach(samples, row);

        // Most pictures differ between their corner and their middle.
        int places = shape.Width * shape.Height, middle = shape.IndexOf(shape.Width / 2, shape.Height / 2, 0);
        double reach = Math.Abs(samples.ValueAt(row, middle) - samples.ValueAt(row, 0));
        for (int channel = 0; channel < shape.Channels && reach < enough; channel++)
        {
            int start = channel * shape.ChannelStride;
            double first = samples.ValueAt(row, start);
            for (int place = 1; place < places && reach < enough; place++)
                reach = Math.Max(reach, Math.Abs(samples.ValueAt(row, start + place * shape.PlaceStride) - first));
        }

        return reach;
    }

    private double SparseReach(in Samples samples, int row)
    {
        ReadOnlySpan<int> columns = samples.ColumnsOf(row);
        int places = shape.Width * shape.Height;
        double reach = 0;
        for (int channel = 0; channel < shape.Channels; channel++)
        {
            int start = columns.BinarySearch(channel * shape.ChannelStride), stored = 0;
            double first = start >= 0 ? samples.ValueAt(row, start) : 0;
            for (int entry = 0; entry < columns.Length; entry++)
            {
                if (columns[entry] / shape.ChannelStride % shape.Channels != channel)
                    continue;
                stored++;
                reach = Math.Max(reach, Math.Abs(samples.ValueAt(row, entry) - first));
            }

            reach = Math.Max(reach, stored < places ? Math.Abs(first) : 0);
        }

        return reach;
    }
}
