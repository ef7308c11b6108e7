using static RfddlFast.Experiments.Running.Contenders;

namespace RfddlFast.Experiments.Studies;

/// <summary>What users would pick instead. It has no jobs, because bench/python/usual_choices.py does the measuring.</summary>
internal sealed class UsualChoices() : Study("usual")
{
    private const string LabelSeconds = "label_seconds";

    private static readonly Entrant[] Rivals = Named("tuned SVM", "random forest", "boosting", "shrinkage LDA");
    private static readonly Entrant[] Entrants = [Direct, .. Named(Ours.Name), .. Rivals];

    private static readonly (string Name, Setting[] Settings)[] Groups =
    [
        ("pictures and text", [.. Protocol.Names.Select(name => new Setting(name))]),
        ("tables", [.. Protocol.TableNames.Select(name => new Setting(name))]),
    ];

    private static readonly Setting[] Settings = [.. Groups.SelectMany(group => group.Settings)];

    public override IEnumerable<Job> Jobs => [];

    public override bool CanWrite(Ledger ledger) =>
        Settings.All(setting =>
            Entrants.All(entrant => ledger.Over(setting, entrant).Length > 0)
            && Rivals.Any(rival => CanJudge(ledger, setting, rival)));

    public override void Write(Ledger ledger, ResultsPage page)
    {
        int splits = Settings.Max(setting => ledger.Over(setting, Direct).Length);
        page.Section(
            "Against the usual choices",
            $"""
            Each figure is the test accuracy in percent, as the mean of the first {splits} splits, or of the first n. The four
            rivals are scikit-learn's, and [Experiments](experiments.md#the-usual-choices) gives their settings. The pictures
            and text have 5 to 20 training samples in each class, and the tables up to about 600 in all. A rival that ran one
            split cannot be tested, and takes no part in that row's verdict.
            **The direct scheme was designed on these data sets**, which favours it.
            """);
        string[] header = ["data", .. Entrants.Select(entrant => entrant.Name), "direct against the four"];
        page.Table(header, Groups.SelectMany(group => (string[][])[.. group.Settings.Select(Row), Means(group)]));
        page.Text(Conclude(ledger));
        page.Chart(
            Name,
            "Accuracy against the time for a label",
            Drawing.Compose(Groups.Select(group => Chart(ledger, group.Name, group.Settings)), 2));
        page.Text(
            $"""
            The chart has the mean accuracy and the geometric mean of the times. Each time is processor time on one thread, for
            each sample of a batch of 1,000 that is passed from Python ({ledger[Settings[0], Direct.Method].Chosen}).
            """);
        page.PutVerdictsNext();

        string[] Row(Setting setting) =>
            [$"{setting}", .. Entrants.Select(entrant => Cell(ledger.Over(setting, entrant))), $"{Judge(ledger, setting)}"];

        string Cell(double[] found) => $"{found.Average():F1}{(found.Length < splits ? $", n={found.Length}" : "")}";

        string[] Means((string Name, Setting[] Settings) group) =>
            [$"**{group.Name}**", .. Entrants.Select(entrant => $"**{Mean(ledger, group.Settings, entrant):F1}**"), ""];
    }

    private static Entrant[] Named(params string[] names) => Array.ConvertAll(names, name => new Entrant(name, name));

    private static bool CanJudge(Ledger ledger, Setting setting, Entrant rival) => ledger.Over(setting, rival).Length > 1;

    private static Standing Judge(Ledger ledger, Setting setting) =>
        Standing.Of(Direct, Rivals.Where(rival => CanJudge(ledger, setting, rival)), ledger, setting);

    private static double Mean(Ledger ledger, Setting[] settings, Entrant entrant) =>
        settings.Average(setting => ledger.Over(setting, entrant).Average());

    private static string Conclude(Ledger ledger) => string.Join('\n', Rivals.Select(rival =>
    {
        ILookup<string, string> outcomes = Settings.Where(setting => CanJudge(ledger, setting, rival)).ToLookup(
            setting => Standing.Of(Direct, [rival], ledger, setting).Lead.Verdict,
            setting => $"{setting}");
        return $"- Against {rival.Name}, the direct scheme wins on {outcomes["wins"].Count()} data sets, "
            + $"ties on {outcomes["ties"].Count()}, and loses on {ResultsPage.ListOf(outcomes["loses"])}.";
    }));

    private static Svg Chart(Ledger ledger, string title, Setting[] settings)
    {
        var dots = Entrants.Select(entrant => (entrant.Name, Seconds(entrant), Mean(ledger, settings, entrant)));
        return Graph.Dots(title, "time for a label", [.. dots], height: 300);

        double Seconds(Entrant entrant) =>
            Math.Exp(settings.Average(setting => ledger.Over(setting, entrant with { Figure = LabelSeconds }).Average(Math.Log)));
    }
}
