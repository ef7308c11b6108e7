namespace RfddlFast.Experiments.Charts;

/// <summary>Sets panels in a grid, above a legend, as one SVG file.</summary>
internal static class Drawing
{
    private const int LegendCell = 190;
    private const int LegendLine = 18;

    // A last tick such as "100 ms" is centred on its plot's edge, and reaches past the panel.
    private const int TickOverhang = 6;

    /// <param name="methods">Those that the legend names.</param>
    public static string Compose(IEnumerable<Svg> panels, int columns, params IEnumerable<string> methods)
    {
        Svg[][] rows = [.. panels.Chunk(columns)];
        int width = rows.Max(row => row.Sum(panel => panel.Width));
        string[][] legend = [.. methods.DistinctBy(Pens.LegendName).Chunk(Math.Max(1, (width - 20) / LegendCell))];
        var drawing = new Svg(width + TickOverhang, 14 + rows.Sum(HeightOf) + legend.Length * LegendLine);
        int top = 4;
        foreach (Svg[] row in rows)
        {
            foreach ((int index, Svg panel) in row.Index())
                drawing.Place(row.Take(index).Sum(earlier => earlier.Width), top, panel);
            top += HeightOf(row);
        }

        foreach (string[] line in legend)
        {
            top += LegendLine;
            foreach ((int index, string method) in line.Index())
            {
                int left = 20 + index * LegendCell;
                drawing.Line(Pens.Of(method), (left, top - 4), (left + 28, top - 4));
                drawing.Text(left + 34, top, Pens.LegendName(method));
            }
        }

        return drawing.ToFile();
    }

    private static int HeightOf(Svg[] row) => row.Max(panel => panel.Height);
}
