using RfddlFast.Cli.Charts;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Reports;

/// <summary>What the direct scheme chose, and the labels that it disbelieves.</summary>
internal static class DirectSections
{
    private const int MostListed = 10, MostDroppedListed = 200;

    public static void AddChoice(Page page, string heading, RfddlModel<string> model, DirectSummary direct)
    {
        string choice = DirectWording.Choice(direct, model.Scaling, model.Shape);
        string caution = direct.HeldOutAccuracy is null ? "" : " The same samples made the choices, so it runs a little high.";
        if (DirectWording.AtChance(direct) is { } atChance)
            caution = $" {atChance}";
        string chooser = direct.Candidates.IsEmpty ? "The direct scheme" : "The best preset";
        string learned = direct.HasLearnedAnchors ? $" {DirectWording.LearnedAnchors}" : "";
        string ignored = DirectWording.Ignored(model) is { } features ? $" It ignores {features}." : "";
        string figure = DirectWording.HeldOut(direct) + DirectWording.BeforeRule(model);
        string heldOut = model.Labels.Length == 1 ? "" : $" Its held-out accuracy is {figure}.{caution}";
        string rule = model.Decision is null && model.Labels.Length > 1 ? "" : $" The model {RuleWording.Describe(model)}.";
        string updates = RuleWording.Updates(direct) is { } note ? $" {note}" : "";
        page.Section(
            heading,
            $"{chooser} chose {choice}.{learned}{ignored}{heldOut}{updates}{rule}",
            direct.Candidates.IsEmpty ? null : Candidates(direct, model.Shape),
            wide: true);
        AtomSections.AddTo(page, model);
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

    private static Markup Candidates(DirectSummary direct, SampleShape? shape)
    {
        var table = Markup.Of($"<table><tr><th>features, cheapest first</th><th>boundary</th>");
        table.Add($"<th>held-out accuracy</th><th>log loss</th><th></th></tr>");
        foreach (CandidateScore candidate in direct.Candidates)
        {
            table.Add($"<tr class=\"{(candidate.IsChosen ? "chosen" : "")}\">");
            table.Add($"<td class=\"text\">{DirectWording.Features(candidate, shape)}</td>");
            table.Add($"<td class=\"text\">{DirectWording.Boundary(candidate)}</td>");
            table.Add($"<td>{DirectWording.Accuracy(candidate)}</td>");
            table.Add($"<td>{candidate.HeldOutLogLoss:F3}</td><td>{(candidate.IsChosen ? "chosen" : "")}</td></tr>");
        }

        return table.Add($"</table>");
    }
}
