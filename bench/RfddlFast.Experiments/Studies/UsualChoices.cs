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
        string details = page.Details(
            Name,
            ["data", "method", "accuracy", "splits", "direct_against_it"],
            from setting in Settings
            from entrant in Entrants
            let found = ledger.Over(setting, entrant)
            select (string[])[$"{setting}", entrant.Name, $"{found.Average():F1}", $"{found.Length}", Verdict(setting, entrant)]);
        page.Section(
            "Against the usual choices",
            $"""
            These are means over [{Settings.Length} small data sets]({details}), with up to {splits} splits each, beside
            scikit-learn's classifiers. The pictures and text have 5 to 20 training samples in each class, and the tables up to
            about 600 in all. A rival that ran one split gets no verdict.
            """);
        page.Table(["data", .. Entrants.Select(entrant => entrant.Name)], Groups.Select(Means));
        page.Text(Conclude(ledger));
        page.Chart(
            Name,
            "Accuracy against the time for a label",
            Drawing.Compose(Groups.Select(group => Chart(ledger, group.Name, group.Settings)), 2));
        page.Text(
            $"""
            The times are geometric means of processor time on one thread, for each sample of a batch of 1,000 from Python
            ({ledger[Settings[0], Direct.Method].Chosen}).
            """);

        string Verdict(Setting setting, Entrant entrant) =>
            entrant != Direct && CanJudge(ledger, setting, entrant) ? Judge(ledger, setting, entrant) : "";

        string[] Means((string Name, Setting[] Settings) group) =>
            [group.Name, .. Entrants.Select(entrant => $"{Mean(ledger, group.Settings, entrant):F1}")];
    }

    private static Entrant[] Named(params string[] names) => Array.ConvertAll(names, name => new Entrant(name, name));

    private static bool CanJudge(Ledger ledger, Setting setting, Entrant rival) => ledger.Over(setting, rival).Length > 1;

    private static string Judge(Ledger ledger, Setting setting, Entrant rival) =>
        Standing.Of(Direct, [rival], ledger, setting).Lead.Verdict;

    private static double Mean(Ledger ledger, Setting[] settings, Entrant entrant) =>
        settings.Average(setting => ledger.Over(setting, entrant).Average());

    private static string Conclude(Ledger ledger) => string.Join('\n', Rivals.Select(rival =>
    {
        ILookup<string, string> outcomes = Settings.Where(setting => CanJudge(ledger, setting, rival)).ToLookup(
            setting => Judge(ledger, setting, rival),
            setting => $"{setting}");
        return $"- Against {rival.Name}, direct wins on {outcomes["wins"].Count()}, "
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
