using RfddlFast.Cli.Charts;
using RfddlFast.Cli.Explaining;

namespace RfddlFast.Cli.Reports;

/// <summary>Draws contributions over a picture or a signal: blue speaks for the class, and red against.</summary>
internal sealed class HeatMaps(SampleGrid grid)
{
    private const int SignalWidth = 500, ChannelHeight = 70, ChannelGap = 6, MostChannels = 12, MostBands = 250;

    // The few strongest values are clipped, so that they do not leave all the others pale.
    private const double FullColourRank = 0.99;
    private const double StrongestTint = 0.85;

    private static readonly double[] For = [42, 111, 226], Against = [226, 74, 34];

    public Markup Draw(double[] values, IReadOnlyList<double> contributions) => grid.IsSignal
        ? Signal(values, contributions)
        : Markup.Of($"<div class=\"heat\">{Picture(values)}{Tinted(values, contributions)}</div>");

    /// <summary>Channels other than red, green and blue are shown as their mean.</summary>
    public Markup Picture(double[] values)
    {
        double[] pixels = grid.Channels == 3
            ? [.. Pixels().SelectMany(channels => channels.Select(index => values[index]))]
            : Greys(values);
        return Image(pixels, grid.Channels == 3, pixels.Min(), pixels.Max(), "the sample");
    }

    private static double FullColour(IEnumerable<double> heat)
    {
        double[] sizes = [.. heat.Select(Math.Abs).Order()];
        double usual = sizes[(int)(FullColourRank * (sizes.Length - 1))];
        return usual > 0 ? usual : Math.Max(sizes[^1], double.Epsilon);
    }

    private static double Tint(double heat, double fullColour) => StrongestTint * Math.Min(1, Math.Abs(heat) / fullColour);

    private IEnumerable<IEnumerable<int>> Pixels() =>
        Enumerable.Range(0, grid.Height).SelectMany(y => Enumerable.Range(0, grid.Width).Select(x => grid.ChannelsOf(x, y)));

    private double[] Greys(double[] values) => [.. Pixels().Select(channels => channels.Average(index => values[index]))];

    private Markup Tinted(double[] values, IReadOnlyList<double> contributions)
    {
        double[] greys = Greys(values), heat = [.. Pixels().Select(channels => channels.Sum(index => contributions[index]))];
        (double low, double range, double full) = (greys.Min(), greys.Max() - greys.Min(), FullColour(heat));
        double[] pixels = [.. greys.Zip(heat).SelectMany(pixel =>
        {
            double pale = 150 + 105 * (range > 0 ? (pixel.First - low) / range : 0.5), tint = Tint(pixel.Second, full);
            return (pixel.Second > 0 ? For : Against).Select(ink => pale + tint * (ink - pale));
        })];
        return Image(pixels, isColour: true, 0, 255, "its heat map");
    }

    private Markup Image(double[] pixels, bool isColour, double black, double white, string name) =>
        new Pictures(new(grid.Width, grid.Height) { IsColour = isColour }).Picture(pixels, black, white, name);

    private Markup Signal(double[] values, IReadOnlyList<double> contributions)
    {
        int[][] bands = [.. Enumerable.Range(0, grid.Width).Chunk((grid.Width + MostBands - 1) / MostBands)];
        double[] HeatOf(int channel) => [.. bands.Select(band => band.Average(x => contributions[grid.IndexOf(x, 0, channel)]))];

        double[][] heat = [.. Enumerable.Range(0, grid.Channels).Select(HeatOf)];
        IEnumerable<int> hottest = Enumerable.Range(0, grid.Channels).OrderByDescending(channel => heat[channel].Sum(Math.Abs));
        int[] shown = [.. hottest.Take(MostChannels).Order()];
        double full = FullColour(shown.SelectMany(channel => heat[channel])), stepWidth = (double)SignalWidth / grid.Width;
        var svg = new Svg(SignalWidth, shown.Length * (ChannelHeight + ChannelGap));
        foreach ((int index, int channel) in shown.Index())
        {
            int top = index * (ChannelHeight + ChannelGap);
            foreach ((int[] band, double value) in bands.Zip(heat[channel]))
            {
                string colour = value > 0 ? Colours.Ink : Colours.Alert;
                svg.Box(band[0] * stepWidth, top, band.Length * stepWidth, ChannelHeight, colour, Tint(value, full));
            }

            double[] signal = [.. Enumerable.Range(0, grid.Width).Select(x => values[grid.IndexOf(x, 0, channel)])];
            (double high, double range) = (signal.Max(), signal.Max() - signal.Min());
            double Depth(double value) => top + 3 + (ChannelHeight - 6) * (range > 0 ? (high - value) / range : 0.5);

            svg.Line(new(Colours.Text, 1.2), signal.Select((value, x) => ((x + 0.5) * stepWidth, Depth(value))));
            if (grid.Channels > 1)
                svg.Text(3, top + 12, $"channel {channel + 1}");
        }

        return svg.ToElement("bands", "The signal over its heat map");
    }
}
