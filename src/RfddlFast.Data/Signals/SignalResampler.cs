namespace RfddlFast.Data.Signals;

/// <summary>Stretches or shrinks a channel to another length. Its first and last values keep their places.</summary>
internal static class SignalResampler
{
    /// <summary>Stretching joins the values by straight lines. Shrinking widens that tent, so that nothing aliases.</summary>
    public static double[] Resize(double[] values, int length)
    {
        if (values.Length == length)
            return values;
        double step = (values.Length - 1.0) / Math.Max(1, length - 1);
        double reach = Math.Max(1, step);
        double[] resized = new double[length];
        for (int i = 0; i < length; i++)
            resized[i] = MeanAround(values, i * step, reach);
        return resized;
    }

    /// <summary>The values at evenly spaced times from start to end. Beyond its own times, the nearest value holds.</summary>
    public static double[] Space(double[] times, double[] values, double start, double end, int length)
    {
        double[] spaced = new double[length];
        int next = 0;
        for (int i = 0; i < length; i++)
        {
            double time = start + ((end - start) * i / Math.Max(1, length - 1));
            while (next < times.Length - 1 && times[next] < time)
                next++;
            spaced[i] = next == 0 || time >= times[next]
                ? values[next]
                : double.Lerp(values[next - 1], values[next], (time - times[next - 1]) / (times[next] - times[next - 1]));
        }

        return spaced;
    }

    private static double MeanAround(double[] values, double centre, double reach)
    {
        int first = Math.Max(0, (int)Math.Floor(centre - reach) + 1);
        int last = Math.Min(values.Length - 1, (int)Math.Ceiling(centre + reach) - 1);
        double mean = values[first], total = 0;
        for (int i = first; i <= last; i++)
        {
            // A running mean is exact for a constant channel, which scaling must still see as one.
            double weight = 1 - (Math.Abs(i - centre) / reach);
            if (weight <= 0)
                continue;
            total += weight;
            mean += (weight / total * values[i]) - (weight / total * mean);
        }

        return mean;
    }
}
