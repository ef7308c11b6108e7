using RfddlFast.Cli.Charts;

namespace RfddlFast.Cli.Reports;

/// <summary>The audit's findings: all rows as dots, and the worst in tables.</summary>
internal static class AuditSections
{
    private const int MostDots = 3000,
        MostListed = 10;

    public static void AddTo(Page page, Dataset data, SampleAudit<string>[] audit, Pictures? pictures)
    {
        IEnumerable<int> rows = Enumerable.Range(0, audit.Length);
        int[] doubtful = [.. rows.OrderByDescending(row => audit[row].LabelDoubt)],
            damaged = [.. rows.OrderByDescending(row => audit[row].Corruption)];
        page.Fact("Doubted labels", $"{audit.Count(each => each.LabelDoubt > 0)}");

        // A large set is thinned evenly, but keeps its extremes.
        var plot = new Plot(
            Axis.Over("corruption", audit.Select(each => each.Corruption)),
            Axis.Over("label doubt", audit.Select(each => each.LabelDoubt)));
        int stride = 1 + audit.Length / MostDots;
        IEnumerable<int> extremes = doubtful.Take(MostDots / 10).Union(damaged.Take(MostDots / 10));
        foreach (int row in rows.Where(row => row % stride == 0).Union(extremes))
        {
            plot.Dot(
                audit[row].Corruption,
                audit[row].LabelDoubt,
                2.2,
                $"row {row + 1}: {data.Labels[row]}",
                audit[row].LabelDoubt > 0 ? Colours.Alert : Colours.Ink);
        }

        string thinned = stride > 1 ? $" One row in {stride} is shown, and the worst." : "";
        page.Section(
            "Every row",
            $"Red rows look more like another class. Rows far to the right are hard to reconstruct from the others.{thinned}",
            plot.Draw(),
            wide: true);
        page.Section("Most doubtful labels", $"A doubt above 0 means that the other rows prefer another label.", Table(doubtful));
        page.Section("Most damaged rows", $"A typical row has length 1 on this scale.", Table(damaged));

        Markup Table(int[] order)
        {
            var table = Markup.Of(
                $"<table><tr><th>row</th><th>label</th><th>suggested</th><th>doubt</th><th>corruption</th><th></th></tr>");
            foreach (int row in order.Take(MostListed))
            {
                (string suggested, double doubt, double corruption) = audit[row];
                table.Add($"<tr><td>{row + 1}</td><td class=\"text\">{data.Labels[row]}</td><td class=\"text\">{suggested}</td>");
                table.Add($"<td>{doubt:F2}</td><td>{corruption:F2}</td><td>{pictures?.Sample(data, row)}</td></tr>");
            }

            return table.Add($"</table>");
        }
    }
}
