using System.Globalization;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Signals;

namespace RfddlFast.Data.Formats.TimeSeries;

/// <summary>A channel of a .ts file that has timestamps, written as (time,value),(time,value).</summary>
internal sealed record TimedChannel(double[] Times, double[] Values)
{
    /// <summary>A time may miss its place by this share of a step, as rounding makes it.</summary>
    private const double Slack = 0.01;

    /// <summary>Only dates that start with the year, since 01/02/2024 could be either of two days.</summary>
    private static readonly string[] DateFormats =
        ["yyyy-MM-dd", "yyyy-MM-dd HH:mmK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK", "yyyy-MM-ddTHH:mmK", "yyyy-MM-ddTHH:mm:ss.FFFFFFFK"];

    public static TimedChannel Parse(string text, string place, Func<string, double> readValue)
    {
        List<double> times = [], values = [];
        string[] pairs = text.Split(')', StringSplitOptions.TrimEntries);
        foreach (string pair in pairs[..^1])
        {
            if (pair.TrimStart(',', ' ') is not ['(', .. string inside] || inside.Split(',') is not [string time, string value])
                throw NoPair(pair);
            times.Add(ReadTime(time.Trim(), place));
            values.Add(readValue(value));
            if (times is [.., double before, double now] && now <= before)
                throw new DataFileException(place, $"the time {Phrases.Quote(time)} is not after the last", "Put them in order");
        }

        return pairs is [_, .., ""] ? new([.. times], [.. values]) : throw NoPair(pairs[^1]);

        DataFileException NoPair(string found) =>
            new(place, $"{Phrases.Quote(found)} is not a time and a value in brackets", "Correct it, or write @timeStamps false");
    }

    /// <summary>Whether all channels have the same times, at equal steps.</summary>
    public static bool AreEven(TimedChannel[] channels)
    {
        double[] times = channels[0].Times;
        double step = (times[^1] - times[0]) / Math.Max(1, times.Length - 1);
        bool IsInPlace((int Index, double Time) each) => Math.Abs(each.Time - times[0] - (each.Index * step)) <= Slack * step;

        return channels.All(channel => channel.Times.Length == times.Length && channel.Times.Index().All(IsInPlace));
    }

    /// <summary>All channels over the time that any of them spans, with as many values as the fullest has.</summary>
    public static double[][] Space(TimedChannel[] channels)
    {
        double start = channels.Min(channel => channel.Times[0]), end = channels.Max(channel => channel.Times[^1]);
        int length = channels.Max(channel => channel.Times.Length);
        return Array.ConvertAll(channels, channel => SignalResampler.Space(channel.Times, channel.Values, start, end, length));
    }

    private static double ReadTime(string text, string place)
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        if (double.TryParse(text, NumberStyles.Float, invariant, out double number) && double.IsFinite(number))
            return number;
        if (DateTimeOffset.TryParseExact(text, DateFormats, invariant, DateTimeStyles.AssumeUniversal, out DateTimeOffset date))
            return (date - DateTimeOffset.UnixEpoch).TotalSeconds;
        throw new DataFileException(place, $"{Phrases.Quote(text)} is not a time", "Write a number, or 2024-03-31 18:00:00");
    }
}
