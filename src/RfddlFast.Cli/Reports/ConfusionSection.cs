namespace RfddlFast.Cli.Reports;

/// <summary>The confusion matrix, and its largest entries in words.</summary>
internal static class ConfusionSection
{
    // Past this many classes the cells would be too small to name, so the matrix keeps those with the most mistakes.
    private const int MostClasses = 80;
    private const int MostListed = 12,
        LongestName = 16,
        Side = 960;

    public static void AddTo(Page page, Outcomes outcomes)
    {
        Dictionary<(string Truth, string Predicted), int> counts = outcomes
            .Answers.CountBy(answer => (answer.Truth, answer.Predicted))
            .ToDictionary();
        Dictionary<string, int> totals = outcomes.Answers.CountBy(answer => answer.Truth).ToDictionary();
        var mistakes = counts.Where(cell => cell.Key.Truth != cell.Key.Predicted).OrderByDescending(cell => cell.Value).ToList();
        string[] all = outcomes.Classes;
        HashSet<string> kept =
        [
            .. mistakes
                .SelectMany(cell => (string[])[cell.Key.Truth, cell.Key.Predicted])
                .Concat(all)
                .Distinct()
                .Take(MostClasses),
        ];
        string[] classes = [.. all.Where(kept.Contains)];
        string cut = classes.Length < all.Length ? $" These are the {classes.Length} most confused of {all.Length} classes." : "";
        page.Section(
            "Confusion matrix",
            $"A row is a true class, and a column the answer. Darker means more of the row; red is a mistake.{cut}",
            Draw(classes, counts, totals),
            wide: classes.Length > 20);
        if (mistakes.Count == 0)
            return;

        var table = Markup.Of($"<table><tr><th>true class</th><th>taken for</th><th>samples</th><th>of its class</th></tr>");
        foreach (((string truth, string predicted), int count) in mistakes.Take(MostListed))
        {
            table.Add($"<tr><td class=\"text\">{truth}</td><td class=\"text\">{predicted}</td><td>{count}</td>");
            table.Add($"<td>{100.0 * count / totals[truth]:F1} %</td></tr>");
        }

        page.Section("Commonest mistakes", $"The largest entries off the diagonal.", table.Add($"</table>"));
    }

    private static Markup Draw(
        string[] classes,
        Dictionary<(string Truth, string Predicted), int> counts,
        Dictionary<string, int> totals)
    {
        int cell = classes.Length <= 20 ? Math.Clamp(440 / classes.Length, 22, 44) : Math.Min(22, Side / classes.Length);
        int longest = classes.Max(name => Shorten(name).Length),
            margin = 10 + 8 * longest,
            size = margin + cell * classes.Length + 1;
        bool upright = 7 * longest + 6 <= cell;
        int top = upright ? 20 : margin;
        int height = size - margin + top;
        var svg = Markup.Of($"<svg role=\"img\" aria-label=\"Confusion matrix\" style=\"font-size:{Math.Min(12, cell - 3)}px\"");
        svg.Add($" width=\"{size}\" height=\"{height}\" viewBox=\"0 0 {size} {height}\">");
        foreach ((int index, string name) in classes.Index())
        {
            double middle = (index + 0.5) * cell;
            svg.Add($"<text x=\"{margin - 5}\" y=\"{top + middle + 4}\" text-anchor=\"end\">{Shorten(name)}");
            svg.Add($"<title>{name}</title></text>");
            if (upright)
            {
                svg.Add($"<text x=\"{margin + middle}\" y=\"{top - 6}\" text-anchor=\"middle\">{name}</text>");
            }
            else
            {
                svg.Add($"<text transform=\"translate({margin + middle + 4} {top - 5}) rotate(-90)\">{Shorten(name)}");
                svg.Add($"<title>{name}</title></text>");
            }
        }

        for (int line = 0; line <= classes.Length; line++)
        {
            double x = margin + line * cell + 0.5, y = top + line * cell + 0.5;
            svg.Add($"<path class=\"grid\" d=\"M{margin} {y}H{size}M{x} {top}v{cell * classes.Length}\"/>");
        }

        foreach (((string truth, string predicted), int count) in counts)
        {
            (int row, int column) = (classes.IndexOf(truth), classes.IndexOf(predicted));
            if (row < 0 || column < 0)
                continue;

            // The root keeps a rare mistake visible.
            double shade = 0.08 + 0.92 * Math.Sqrt((double)count / totals[truth]);
            (int x, int y) = (margin + column * cell, top + row * cell);
            svg.Add($"<g><title>{truth} taken for {predicted}: {count} of {totals[truth]}</title>");
            svg.Add($"<rect class=\"{(row == column ? "ink" : "alert")}\" x=\"{x + 1}\" y=\"{y + 1}\" width=\"{cell - 1}\"");
            svg.Add($" height=\"{cell - 1}\" opacity=\"{shade:F2}\"/>");
            if (cell >= 22 && 7 * (int)(Math.Log10(count) + 1) <= cell)
            {
                svg.Add($"<text x=\"{x + cell / 2.0 + 0.5}\" y=\"{y + cell / 2.0 + 5}\" text-anchor=\"middle\"");
                svg.Add($" fill=\"{(shade > 0.7 ? "#fff" : "#1d2530")}\">{count}</text>");
            }

            svg.Add($"</g>");
        }

        return svg.Add($"</svg>");
    }

    private static string Shorten(string name) =>
        name.Length <= LongestName
            ? name
            : string.Concat(name.EnumerateRunes().Take(LongestName - 1).Select(rune => rune.ToString())) + "…";
}
