namespace RfddlFast.Experiments.Charts;

internal static class Heatmap
{
    /// <summary>A square of percentages, row after row, darker from <paramref name="palest"/> up to 100. A negative one is a failure.</summary>
    public static Panel Of(string title, string across, string down, string[] names, double[] percents, double palest = 0)
    {
        const int Left = 52,
            Top = 22,
            Side = 260;
        int count = names.Length,
            cell = Side / count,
            side = cell * count;
        var body = Drawing.Title(title, Left + side / 2);
        body.Add($"<g font-size=\"{(cell < 20 ? 8 : 10)}\" text-anchor=\"middle\">\n");
        foreach ((int index, string name) in names.Index())
        {
            double middle = (index + 0.5) * cell;
            body.Add(
                $"<text x=\"{Left + middle}\" y=\"{Top + side + 12}\">{name}</text><text x=\"{Left - 4}\" y=\"{Top + middle + 3}\" text-anchor=\"end\">{name}</text>\n");
        }

        foreach ((int index, double percent) in percents.Index().Where(each => each.Item is < 0 or > 0.5))
        {
            (int x, int y) = (Left + index % count * cell, Top + index / count * cell);
            double shade = 0.06 + 0.94 * Math.Clamp((percent - palest) / (100 - palest), 0, 1);
            body.Add($"<rect x=\"{x}\" y=\"{y}\" width=\"{cell}\" height=\"{cell}\" fill=\"#1b5c9e\" opacity=\"{shade:F2}\"/>");
            string text =
                percent < 0 ? "×"
                : cell < 20 && percent >= 99.5 ? ""
                : percent.ToString(cell < 34 ? "F0" : "F1", null);
            body.Add($"<text x=\"{x + cell / 2.0}\" y=\"{y + cell / 2.0 + 3}\"{(shade > 0.6 ? White : null)}>{text}</text>\n");
        }

        body.Add($"</g><rect x=\"{Left}\" y=\"{Top}\" width=\"{side}\" height=\"{side}\" fill=\"none\" stroke=\"#b8c2cc\"/>");
        body.Add($"<text x=\"{Left + side / 2}\" y=\"{Top + side + 28}\" text-anchor=\"middle\">{across}</text>");
        body.Add($"<text transform=\"translate(16 {Top + side / 2}) rotate(-90)\" text-anchor=\"middle\">{down}</text>\n");
        return new(Left + Side + 14, Top + Side + 42, body);
    }

    private static Cli.Reports.Markup White => Cli.Reports.Markup.Of($" fill=\"#fff\"");
}
