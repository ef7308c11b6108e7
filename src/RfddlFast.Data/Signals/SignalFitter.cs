namespace RfddlFast.Data.Signals;

/// <summary>Turns one file's signals into samples of one shape, and keeps count of what that took.</summary>
internal sealed class SignalFitter(string file, bool fillsGaps)
{
    private long _gaps;
    private long _count;
    private long _resampled;
    private int _shortest = int.MaxValue;
    private int _longest;

    public bool HasResampled => _resampled > 0;

    /// <summary>Takes the padding off a signal's end, and fills or refuses its gaps.</summary>
    public RawSignal Clean(RawSignal signal)
    {
        int length = signal.Channels.Max(values => Array.FindLastIndex(values, value => !double.IsNaN(value))) + 1;
        if (length == 0)
            throw new DataFileException(signal.Place, "the signal has no values", "Fill it in, or remove it");

        double[][] channels = Array.ConvertAll(signal.Channels, values => values.Length > length ? values[..length] : values);
        foreach ((int channel, double[] values) in channels.Index())
        {
            if (Array.TrueForAll(values, double.IsNaN))
                throw new DataFileException(signal.Place, $"channel {channel + 1} has no values", "Fill it in, or remove it");
            int fault = Array.FindIndex(values, value => fillsGaps ? double.IsInfinity(value) : !double.IsFinite(value));
            if (fault >= 0)
                throw DataFileException.NotFinite(signal.PlaceOf(channel, fault), values[fault]);
            FillGaps(values);
        }

        return signal with { Channels = channels };
    }

    /// <summary>Writes a clean signal as a sample.</summary>
    public void Fit(RawSignal signal, SampleShape shape, Span<double> sample)
    {
        if (signal.Channels.Length != shape.Channels)
        {
            throw new DataFileException(
                signal.Place,
                $"the signal has {Count(signal.Channels.Length, "channel")}, and should have {shape.Channels}",
                "Give every signal the channels of those that are trained on");
        }

        _count++;
        _resampled += Array.Exists(signal.Channels, values => values.Length != shape.Length) ? 1 : 0;
        foreach ((int channel, double[] values) in signal.Channels.Index())
        {
            (_shortest, _longest) = (Math.Min(_shortest, values.Length), Math.Max(_longest, values.Length));
            double[] resized = SignalResampler.Resize(values, shape.Length);
            for (int step = 0; step < resized.Length; step++)
                sample[shape.ChannelsFirst ? (channel * shape.Length) + step : (step * shape.Channels) + channel] = resized[step];
        }
    }

    /// <summary>Warnings of what has been done so far.</summary>
    public IEnumerable<string> Report(SampleShape shape, bool isForModel)
    {
        if (_gaps > 0)
            yield return $"{file}: {Count(_gaps, "missing value")} {Were(_gaps)} filled from the values on either side.";
        if (!HasResampled)
            yield break;
        string lengths = _shortest == _longest ? $"a length of {_longest}" : $"lengths of {_shortest} to {_longest}";
        yield return $"{file}: the signals have {lengths}, so {_resampled} of {_count} "
            + $"{Were(_resampled)} resampled to the {(isForModel ? "model's" : "median,")} {shape.Length}.";
    }

    private static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private static string Were(long count) => count == 1 ? "was" : "were";

    /// <summary>A gap gets the straight line between its neighbours, or at an end its one neighbour.</summary>
    private void FillGaps(double[] values)
    {
        for (int start = 0; start < values.Length; start++)
        {
            if (!double.IsNaN(values[start]))
                continue;
            int end = start;
            while (end < values.Length && double.IsNaN(values[end]))
                end++;
            double before = values[start > 0 ? start - 1 : end];
            double after = end < values.Length ? values[end] : before;
            for (int i = start; i < end; i++)
                values[i] = before == after ? before : double.Lerp(before, after, (i - start + 1.0) / (end - start + 1));
            _gaps += end - start;
        }
    }
}
