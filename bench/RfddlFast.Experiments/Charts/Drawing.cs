using RfddlFast.Cli.Reports;

namespace RfddlFast.Experiments.Charts;

/// <summary>A piece of SVG with its size.</summary>
internal sealed record Panel(int Width, int Height, Markup Body);

/// <summary>How a method is drawn in every chart: RFDDL thick, as printed dashed, and the controls dotted.</summary>
internal sealed record Stroke(string Colour, double Width = 1.4, string Dashes = "none")
{
    private static readonly string[] RivalColours = ["#1f77b4", "#2ca02c", "#9467bd", "#17becf", "#e377c2", "#bcbd22", "#8c564b"];
    private static readonly string[] ControlColours = ["#a0a0a0", "#1f3f8f", "#000000"];

    public static Stroke Of(string name) =>
        Array.FindIndex(Contenders.Compared, each => each.Name == name) is >= 0 and var rival
            ? new(RivalColours[rival % RivalColours.Length])
        : Array.FindIndex(Contenders.Controls, each => each.Name == name) is >= 0 and var control
            ? new(ControlColours[control % ControlColours.Length], 1.8, "2 3")
        : new(
            name.StartsWith("RFDDL-r", StringComparison.Ordinal) ? "#ff9a2e" : "#d62728",
            2.6,
            name.EndsWith("printed", StringComparison.Ordinal) ? "7 4" : "none");

    public Markup Through(IEnumerable<(double X, double Y)> points) =>
        Markup.Of(
            $"<polyline fill=\"none\" stroke=\"{Colour}\" stroke-width=\"{Width}\" stroke-dasharray=\"{Dashes}\" points=\"{string.Join(' ', points.Select(point => $"{point.X:F1},{point.Y:F1}"))}\"/>\n");
}

/// <summary>Sets panels in a grid, above a legend, as one SVG file.</summary>
internal static class Drawing
{
    private const int LegendCell = 170,
        LegendLine = 18;

    public static string Compose(IEnumerable<Panel> panels, int columns, params IEnumerable<string> legend)
    {
        var body = new Markup();
        int width = 0,
            top = 4;
        foreach (Panel[] row in panels.Chunk(columns))
        {
            int left = 0;
            foreach (Panel panel in row)
            {
                body.Add($"<g transform=\"translate({left} {top})\">\n{panel.Body}</g>\n");
                left += panel.Width;
            }

            (width, top) = (Math.Max(width, left), top + row.Max(panel => panel.Height));
        }

        foreach (string[] line in legend.Chunk(Math.Max(1, (width - 20) / LegendCell)))
        {
            top += LegendLine;
            foreach ((int index, string name) in line.Index())
            {
                int left = 20 + index * LegendCell;
                body.Add(
                    $"{Stroke.Of(name).Through([(left, top - 4), (left + 28, top - 4)])}<text x=\"{left + 34}\" y=\"{top}\">{name}</text>\n");
            }
        }

        return Markup
            .Of(
                $"""
                <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{top + 10}" viewBox="0 0 {width} {top
                    + 10}" font-family="sans-serif" font-size="12" fill="#1d2530">
                <rect width="100%" height="100%" fill="#fff"/>
                {body}</svg>

                """)
            .ToString();
    }

    public static Markup Title(string title, double middle) =>
        Markup.Of($"<text x=\"{middle}\" y=\"14\" text-anchor=\"middle\" font-weight=\"bold\">{title}</text>\n");
}
