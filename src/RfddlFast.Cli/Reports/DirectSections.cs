using RfddlFast.Cli.Charts;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Reports;

/// <summary>What the direct scheme chose, and the labels that it disbelieves.</summary>
internal static class DirectSections
{
    private const int MostListed = 10, MostDroppedListed = 200;

    public static void AddChoice(Page page, string heading, RfddlModel<string> model, DirectSummary direct)
    {
        string choice = DirectWording.Choice(direct, model.Scaling);
        string caution = direct.HeldOutAccuracy is null ? "" : " The same samples made the choices, so it runs a little high.";
        if (DirectWording.AtChance(direct) is { } atChance)
            caution = $" {atChance}";
        page.Section(
            heading,
            $"The direct scheme chose {choice}. Its held-out accuracy is {DirectWording.HeldOut(direct)}.{caution}",
            wide: true);
    }

    public static void AddDropped(Page page, Dataset data, DirectSummary direct, Pictures? pictures)
    {
        int count = direct.DroppedRows.Length;
        if (count == 0)
        {
            page.Section("Dropped rows", $"None: no label is probably wrong.", wide: true);
            return;
        }

        var gallery = Markup.Of($"<div class=\"pictures\">");
        foreach (int row in direct.DroppedRows.Take(MostDroppedListed))
        {
            gallery.Add($"<figure>{pictures?.Sample(data, row)}");
            gallery.Add($"<figcaption>row {DirectWording.Row(row, data)}: {data.Labels[row]}</figcaption></figure>");
        }

        string more = count > MostDroppedListed ? $" These are the first {MostDroppedListed}." : "";
        page.Section(
            "Dropped rows",
            $"Training left out {count} of {data.Count} rows, whose labels are probably wrong.{more}",
            gallery.Add($"</div>"),
            wide: true);
    }

    public static void AddWrongLabels(Page page, Dataset data, LabelAudit<string> beliefs, Pictures? pictures)
    {
        page.Fact("Wrong labels", $"{DirectWording.WrongShare(beliefs)}");
        var table = Markup.Of($"<table><tr><th>row</th><th>label</th><th>likeliest</th><th>probability</th><th></th></tr>");
        IEnumerable<int> order = Enumerable.Range(0, data.Count).OrderByDescending(row => beliefs.WrongProbabilities[row]);
        foreach (int row in order.Take(MostListed))
        {
            table.Add($"<tr><td>{DirectWording.Row(row, data)}</td><td class=\"text\">{data.Labels[row]}</td>");
            table.Add($"<td class=\"text\">{beliefs.LikeliestLabels[row]}</td>");
            table.Add($"<td>{beliefs.WrongProbabilities[row]:F3}</td><td>{pictures?.Sample(data, row)}</td></tr>");
        }

        page.Section(
            "Labels most probably wrong",
            $"The probability that the label is wrong, given all the other rows.",
            table.Add($"</table>"),
            wide: true);
    }
}
