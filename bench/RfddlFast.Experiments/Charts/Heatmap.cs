namespace RfddlFast.Experiments.Charts;

internal static class Heatmap
{
    private const int Left = 52;
    private const int Top = 22;
    private const int Side = 260;

    /// <summary>A square of percentages, darker from <paramref name="palest"/> up to 100. A negative one is a failure.</summary>
    public static Svg Of(string title, string across, string down, string[] names, double[] percents, double palest = 0)
    {
        int count = names.Length;
        int cell = Side / count;
        int side = cell * count;
        var svg = new Svg(Left + Side + 14, Top + Side + 42);
        Lettering small = Lettering.Centred with { Size = cell < 20 ? 8 : 10 };
        svg.Text(Left + side / 2, 14, title, Lettering.Centred with { IsBold = true });
        foreach ((int index, string name) in names.Index())
        {
            double middle = (index + 0.5) * cell;
            svg.Text(Left + middle, Top + side + 12, name, small);
            svg.Text(Left - 4, Top + middle + 3, name, Lettering.Ending with { Size = small.Size });
        }

        foreach ((int index, double percent) in percents.Index().Where(each => each.Item is < 0 or > 0.5))
        {
            (int x, int y) = (Left + index % count * cell, Top + index / count * cell);
            double shade = 0.06 + 0.94 * Math.Clamp((percent - palest) / (100 - palest), 0, 1);
            svg.Box(x, y, cell, cell, "#1b5c9e", shade);
            Lettering legible = shade > 0.6 ? small with { Colour = Colours.Paper } : small;
            svg.Text(x + cell / 2.0, y + cell / 2.0 + 3, Figure(percent, cell), legible);
        }

        (int right, int bottom) = (Left + side, Top + side);
        svg.Line(new("#b8c2cc"), (Left, Top), (right, Top), (right, bottom), (Left, bottom), (Left, Top));
        svg.Text(Left + side / 2, bottom + 28, across, Lettering.Centred);
        svg.Text(16, Top + side / 2, down, Lettering.Centred with { ReadsUpwards = true });
        return svg;
    }

    private static string Figure(double percent, int cell) => percent switch
    {
        < 0 => "×",
        >= 99.5 when cell < 20 => "",
        _ => percent.ToString(cell < 34 ? "F0" : "F1", null),
    };
}
