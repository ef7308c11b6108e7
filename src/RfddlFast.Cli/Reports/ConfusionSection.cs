using RfddlFast.Cli.Charts;

namespace RfddlFast.Cli.Reports;

/// <summary>The confusion matrix, and its largest entries in words.</summary>
internal static class ConfusionSection
{
    // Past this many classes the cells would be too small to name, so the matrix keeps those with the most mistakes.
    private const int MostClasses = 80;
    private const int MostListed = 12,
        LongestName = 16,
        Side = 960;

    public static void AddTo(Page page, Evaluation<string> outcomes)
    {
        Dictionary<(string Truth, string Predicted), int> counts = outcomes
            .Answers.CountBy(answer => (answer.Truth, answer.Predicted))
            .ToDictionary();
        Dictionary<string, int> totals = outcomes.Answers.CountBy(answer => answer.Truth).ToDictionary();
        var mistakes = counts.Where(cell => cell.Key.Truth != cell.Key.Predicted).OrderByDescending(cell => cell.Value).ToList();
        string[] all = [.. outcomes.Labels];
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
        int longest = classes.Max(name => Shorten(name).Length);
        int left = 10 + 8 * longest;
        bool upright = 7 * longest + 6 <= cell;
        int top = upright ? 20 : left;
        int side = cell * classes.Length;
        var svg = new Svg(left + side + 1, top + side + 1);
        int size = Math.Min(12, cell - 3);
        Lettering heading = upright ? Lettering.Centred with { Size = size } : new(Size: size) { ReadsUpwards = true };
        foreach ((int index, string name) in classes.Index())
        {
            double middle = (index + 0.5) * cell;
            svg.Text(left - 5, top + middle + 4, Shorten(name), Lettering.Ending with { Size = size }, hint: name);
            svg.Text(left + middle + (upright ? 0 : 4), top - 6, Shorten(name), heading, hint: name);
        }

        for (int line = 0; line <= classes.Length; line++)
        {
            double offset = line * cell + 0.5;
            svg.Line(Pen.Grid, (left, top + offset), (left + side + 1, top + offset));
            svg.Line(Pen.Grid, (left + offset, top), (left + offset, top + side));
        }

        foreach (((string truth, string predicted), int count) in counts)
        {
            (int row, int column) = (classes.IndexOf(truth), classes.IndexOf(predicted));
            if (row < 0 || column < 0)
                continue;

            // The root keeps a rare mistake visible.
            double shade = 0.08 + 0.92 * Math.Sqrt((double)count / totals[truth]);
            (int x, int y) = (left + column * cell, top + row * cell);
            string hint = $"{truth} taken for {predicted}: {count} of {totals[truth]}";
            svg.Box(x + 1, y + 1, cell - 1, cell - 1, row == column ? Colours.Ink : Colours.Alert, shade, hint);
            Lettering legible = Lettering.Centred with { Colour = shade > 0.7 ? Colours.Paper : Colours.Text };
            if (cell >= 22 && 7 * (int)(Math.Log10(count) + 1) <= cell)
                svg.Text(x + cell / 2.0 + 0.5, y + cell / 2.0 + 5, $"{count}", legible);
        }

        return svg.ToElement("matrix", "Confusion matrix");
    }

    private static string Shorten(string name) =>
        name.Length <= LongestName
            ? name
            : string.Concat(name.EnumerateRunes().Take(LongestName - 1).Select(rune => rune.ToString())) + "…";
}
