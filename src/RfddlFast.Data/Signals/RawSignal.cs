namespace RfddlFast.Data.Signals;

/// <summary>A signal as its file has it: of any length, and with NaN for its gaps and its padding.</summary>
/// <param name="Place">Where it stands in the file.</param>
/// <param name="Channels">Each channel's values, evenly spaced in time.</param>
internal sealed record RawSignal(string Place, double[][] Channels)
{
    public string? Label { get; init; }

    public string? Group { get; init; }

    public double? Weight { get; init; }

    public int Length => Channels.Max(channel => channel.Length);

    /// <summary>Parts values whose number the channels divide.</summary>
    public static RawSignal Of(string place, ReadOnlySpan<double> values, int channelCount, bool channelsFirst)
    {
        int length = values.Length / channelCount;
        var channels = new double[channelCount][];
        for (int channel = 0; channel < channelCount; channel++)
        {
            channels[channel] = new double[length];
            for (int step = 0; step < length; step++)
                channels[channel][step] = values[channelsFirst ? (channel * length) + step : (step * channelCount) + channel];
        }

        return new(place, channels);
    }

    /// <summary>Parts a row, which may be padded at its end or, with its channels first, at the end of each.</summary>
    public static RawSignal OfRow(string place, ReadOnlySpan<double> row, int channels, bool channelsFirst)
    {
        int filled = row.Length;
        while (filled > 0 && double.IsNaN(row[filled - 1]))
            filled--;
        bool padsEachChannel = channelsFirst && row.Length > 0 && row.Length % channels == 0
            && double.IsNaN(row[(row.Length / channels) - 1]);
        long whole = padsEachChannel ? row.Length : (filled + channels - 1L) / channels * channels;
        if (whole > row.Length)
        {
            throw new DataFileException(
                place,
                $"its {filled} values do not part into {channels} channels",
                "Give every channel the same number of values");
        }

        return Of(place, row[..(int)whole], channels, channelsFirst);
    }

    public string PlaceOf(int channel, int step) => Describe(Place, Channels.Length, channel, step);

    public static string Describe(string place, int channelCount, int channel, int step) =>
        $"{place}, value {step + 1}" + (channelCount > 1 ? $" of channel {channel + 1}" : "");
}
