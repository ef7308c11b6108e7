using static RfddlFast.Experiments.Running.Contenders;

namespace RfddlFast.Experiments.Studies;

/// <summary>Tables III, IV and VI to VIII, and two more data sets.</summary>
internal sealed class Accuracy() : Study("accuracy")
{
    private const int AllSplits = 10;

    public override IEnumerable<Job> Jobs =>
        Protocol.Names.SelectMany(name => Contest(new(name), method => SplitsFor(name, method)));

    public override bool CanWrite(Ledger ledger) => Complete(ledger).Length > 0;

    public override void Write(Ledger ledger, ResultsPage page)
    {
        Setting[] settings = Complete(ledger);
        page.Summary = Summarise(ledger, settings);
        page.Section(
            "Accuracy",
            """
            Percent right, as mean ± standard deviation over the ten fixed splits, or over the first n. The paper's figure
            (Tables III, IV and VI to VIII) is in brackets. A † marks data that differs from the paper's:

            - UMIST has 575 images here, and 1,012 there.
            - ETH80 is raw pixels here and other features there, so those figures do not compare at all.
            - PIE is pixels after JPEG loss here, and principal components there. Its number is the training images of each person.
            - TDT2 is the sparse word counts here, and 3,000 principal components there.
            """);
        foreach (
            Setting[] group in settings
                .GroupBy(setting =>
                    setting.Protocol.StartsWith("pie", StringComparison.Ordinal) ? 1
                    : InPaper(setting) ? 0
                    : 2)
                .Select(each => each.ToArray()))
        {
            page.Table(
                [
                    "method",
                    .. group.Select(setting => $"{setting}{(InPaper(setting) && setting.Protocol != "coil20" ? " †" : "")}"),
                ],
                All.Select(entrant => (string[])[entrant.Name, .. group.Select(setting => Cell(ledger, setting, entrant))]));
        }

        Setting[] papers = [.. settings.Where(InPaper)],
            comparable = [.. papers.Where(setting => setting.Protocol != "eth80")];
        double Mean(Setting setting, Entrant entrant) => ledger.Over(setting, entrant).Average();
        IEnumerable<bool> Reaches(Entrant entrant) =>
            comparable.Select(setting => Mean(setting, entrant) >= Paper.Accuracy(setting, OursPrinted.Name) - 1);
        IEnumerable<bool> Beats(Entrant entrant) =>
            papers.Select(setting => Closest(ledger, setting, entrant, Compared).Lead.Points > 0);
        IEnumerable<bool> EBeatsR(Entrant[] pair) =>
            papers.Select(setting => Lead.Of(ledger.Over(setting, pair[0]), ledger.Over(setting, pair[1])).Wins);
        page.Claim(
            "RFDDL-e reaches its reported accuracy, to within a point",
            "the paper's protocols but ETH80",
            Reaches(OursPrinted),
            Reaches(Ours));
        page.Claim("RFDDL-e is ahead of every compared method", "the paper's protocols", Beats(OursPrinted), Beats(Ours));
        page.Claim(
            "RFDDL-e is clearly ahead of RFDDL-r",
            "the paper's protocols",
            EBeatsR(Variants[2..]),
            EBeatsR(Variants[..2]));
    }

    /// <summary>Sparse coding of ten thousand test rows, after a search for its parameters, takes most of the time.</summary>
    private static int SplitsFor(string protocol, string method) =>
        method is Defaults or "SRC" || method == Direct.Method || Array.Exists(Controls, control => control.Method == method)
            ? AllSplits
            : protocol switch
            {
                "pie10" or "pie15" or "pie20" => 3,
                "pie5" or "yaleb" or "tdt2" => 5,
                _ => AllSplits,
            };

    private static bool InPaper(Setting setting) => Paper.Accuracy(setting, OursPrinted.Name) is not null;

    private static Setting[] Complete(Ledger ledger) =>
        [
            .. Protocol
                .Names.Select(name => new Setting(name))
                .Where(setting => Methods.All(method => ledger.Find(setting, method, 0) is not null)),
        ];

    private static string Cell(Ledger ledger, Setting setting, Entrant entrant)
    {
        double[] found = ledger.Over(setting, entrant);
        return found.MeanAndDeviation()
            + (found.Length < AllSplits ? $", n={found.Length}" : "")
            + Paper.InBrackets(setting, entrant.Name);
    }

    private static (string Name, Lead Lead) Closest(Ledger ledger, Setting setting, Entrant ours, Entrant[] others) =>
        others
            .Select(other => (other.Name, Lead: Lead.Of(ledger.Over(setting, ours), ledger.Over(setting, other))))
            .MinBy(each => each.Lead.Points);

    private static string Summarise(Ledger ledger, Setting[] settings)
    {
        string Tally(Entrant[] others)
        {
            ILookup<string, string> outcomes = settings.ToLookup(
                setting => Closest(ledger, setting, Ours, others).Lead.Verdict,
                setting => $"{setting}");
            return outcomes.Count == 1
                ? $"**{outcomes.First().Key} on every protocol**"
                : string.Join(
                    "; ",
                    outcomes.OrderByDescending(each => each.Key).Select(each => $"{each.Key} on {ResultsPage.ListOf(each)}"));
        }

        string Against(Setting setting, Entrant[] others)
        {
            (string name, Lead lead) = Closest(ledger, setting, Ours, others);
            return $"{lead.Verdict}: {lead} on {name}";
        }

        return $"""

                ## Where RFDDL stands

                - Against the best compared method, RFDDL-e with its defaults {Tally(Compared)}.
                - Against the best plain control it {Tally(Controls)}.

                A lead is in points, on the splits that both ran. It is a tie unless a paired t-test sets it apart from zero at 95 %.
                On the three larger PIE protocols the compared methods ran three splits, so only a wide gap counts there.

                """
            + ResultsPage.TableOf(
                ["protocol", "RFDDL-e, %", "against the best compared method", "against the best control"],
                settings.Select(setting =>
                    (string[])
                        [
                            $"{setting}",
                            $"{ledger.Over(setting, Ours).Average():F1}",
                            Against(setting, Compared),
                            Against(setting, Controls),
                        ]),
                isNumeric: false);
    }
}
