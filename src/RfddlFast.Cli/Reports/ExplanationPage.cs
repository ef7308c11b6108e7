using RfddlFast.Cli.Charts;
using RfddlFast.Cli.Explaining;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Reports;

/// <summary>The page of explain --report: a section for each sample.</summary>
internal sealed class ExplanationPage(RfddlModel<string> model, SampleGrid? grid, TrainingRows training, int mostReasons)
{
    private readonly HeatMaps? _maps = grid is null ? null : new(grid);

    public Page Of(Reasons[] all, string dataPath)
    {
        var page = new Page("Reasons", Path.GetFileName(Path.TrimEndingDirectorySeparator(dataPath)));
        page.Fact("Samples", $"{all.Length}");
        page.Fact("Blue", $"speaks for the class");
        page.Fact("Red", $"speaks against it");
        if (model.Decision is not null)
            page.Section("Decision rule", $"The model {RuleWording.Describe(model)}.", wide: true);
        foreach (Reasons reasons in all)
            page.Section($"Row {reasons.Row + 1}", $"{reasons.Place}. {reasons.Verdict}", Draw(reasons));
        return page;
    }

    private Markup Draw(Reasons reasons)
    {
        var content = Markup.Of($"{_maps?.Draw(reasons.Values, reasons.Explanation.Contributions)}<p>{reasons.Account}</p>");
        content.Add($"{Bars.Of([.. reasons.Strongest(mostReasons)], showsSign: true)}");
        if (reasons.Explanation.Neighbours.IsEmpty)
            return content;

        content.Add($"<table class=\"near\"><tr><th>nearest training rows</th><th>class</th><th>similarity</th><th></th></tr>");
        foreach (Neighbour<string> near in reasons.Explanation.Neighbours)
        {
            double[]? values = grid is { IsSignal: false } ? training.ValuesOf(near) : null;
            Markup? picture = values is null ? null : _maps!.Picture(values);
            content.Add($"<tr><td class=\"text\">{training.Describe(near)}</td><td class=\"text\">{near.Label}</td>");
            content.Add($"<td>{near.Similarity:F3}</td><td>{picture}</td></tr>");
        }

        return content.Add($"</table>");
    }
}
