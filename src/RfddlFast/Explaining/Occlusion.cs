namespace RfddlFast.Explaining;

/// <summary>
/// A heat map of a picture or a signal: overlapping windows of two sizes are smoothed away in turn, and what the score loses is
/// shared among each window's values. A picture's window takes the mean of its rim, and a signal's a line between its ends.
/// </summary>
internal sealed class Occlusion(SampleShape shape, Func<double[], double> score)
{
    private const int LeastSide = 4, WindowsPerSide = 4;

    /// <summary>A window's side is a picture's or a signal's over each of these.</summary>
    private int[] Fractions => shape.Kind == SampleKind.Picture ? [4, 8] : [8, 24];

    /// <param name="sample">Its values.</param>
    /// <param name="fromUsual">Whether to count only what a window loses beyond the median one.</param>
    public double[] Map(double[] sample, bool fromUsual)
    {
        double whole = score(sample);
        double[] map = new double[sample.Length];
        foreach (int fraction in Fractions)
        {
            Window[] windows = [.. Windows(fraction)];
            double[] losses = Array.ConvertAll(windows, window => whole - score(Smoothed(sample, window)));
            double usual = fromUsual ? losses.Order().ElementAt(losses.Length / 2) : 0;
            Spread(windows, Array.ConvertAll(losses, loss => (loss - usual) / Fractions.Length), map);
        }

        return map;
    }

    /// <summary>Windows overhang the edges, so that a value there lies in as many as any other.</summary>
    private static IEnumerable<(int Start, int End)> Runs(int length, int fraction)
    {
        int side = Math.Min(length, Math.Max(LeastSide, length / fraction)), step = Math.Max(1, side / WindowsPerSide);
        for (int start = step - side; start < length; start += step)
            yield return (Math.Max(start, 0), Math.Min(start + side, length));
    }

    /// <summary>A signal's channels are smoothed one at a time, since they tell different things.</summary>
    private IEnumerable<Window> Windows(int fraction) =>
        from rows in Runs(shape.Height, fraction)
        from columns in Runs(shape.Width, fraction)
        from channel in shape.Kind == SampleKind.Signal ? Enumerable.Range(0, shape.Channels) : [-1]
        select new Window(columns.Start, columns.End, rows.Start, rows.End, channel);

    private IEnumerable<int> Channels(Window window) =>
        window.Channel < 0 ? Enumerable.Range(0, shape.Channels) : [window.Channel];

    private IEnumerable<int> Places(Window window, int channel) =>
        from y in Enumerable.Range(window.Top, window.Bottom - window.Top)
        from x in Enumerable.Range(window.Left, window.Right - window.Left)
        select shape.IndexOf(x, y, channel);

    private double[] Smoothed(double[] sample, Window window)
    {
        double[] smoothed = [.. sample];
        var rimmed = new Window(
            Math.Max(window.Left - 1, 0), Math.Min(window.Right + 1, shape.Width),
            Math.Max(window.Top - 1, 0), Math.Min(window.Bottom + 1, shape.Height), window.Channel);
        foreach (int channel in Channels(window))
        {
            int[] inside = [.. Places(window, channel)], rim = [.. Places(rimmed, channel).Except(inside)];
            int[] known = rim.Length > 0 ? rim : inside;
            double mean = known.Sum(place => sample[place] / known.Length);
            bool isLine = shape.Kind == SampleKind.Signal && rim.Length == 2;
            for (int k = 0; k < inside.Length; k++)
            {
                double along = (k + 1.0) / (inside.Length + 1);
                smoothed[inside[k]] = isLine ? double.Lerp(sample[rim[0]], sample[rim[1]], along) : mean;
            }
        }

        return smoothed;
    }

    /// <summary>Each value gets the mean of its windows' losses, over the values of a whole window.</summary>
    private void Spread(Window[] windows, double[] losses, double[] map)
    {
        double[] sums = new double[map.Length];
        int[] counts = new int[map.Length];
        int largest = 1;
        for (int k = 0; k < windows.Length; k++)
        {
            int[] places = [.. Channels(windows[k]).SelectMany(channel => Places(windows[k], channel))];
            largest = Math.Max(largest, places.Length);
            foreach (int place in places)
            {
                sums[place] += losses[k];
                counts[place]++;
            }
        }

        for (int place = 0; place < map.Length; place++)
            map[place] += sums[place] / counts[place] / largest;
    }

    /// <summary>A channel of −1 stands for all.</summary>
    private readonly record struct Window(int Left, int Right, int Top, int Bottom, int Channel);
}
