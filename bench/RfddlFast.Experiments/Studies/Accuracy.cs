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
        string details = page.Details(
            Name,
            ["protocol", "method", "accuracy", "deviation", "splits", "paper"],
            settings.SelectMany(setting => All.Select(entrant => Row(ledger, setting, entrant))));
        string leads = page.Details(
            "leads",
            ["protocol", "e_against_the_fifteen", "e_against_the_controls", "direct_against_all"],
            settings.Select(setting => Leads(ledger, setting)));
        string Tally(Entrant ours, Entrant[] rivals) =>
            Standing.Tally(settings.Select(setting => ($"{setting}", Standing.Of(ours, rivals, ledger, setting))));
        page.Section(
            "Against the paper's rivals",
            $"""
            [Every method's accuracy]({details}) is a mean over up to ten splits, beside the paper's figure. The rivals are
            [our own ports](experiments.md#the-compared-methods). Only COIL20 is [the paper's own data](experiments.md#data).
            [Each verdict]({leads}) has its lead and the rival that decides it.

            - Against the fifteen rivals, RFDDL-e {Tally(Ours, Compared)}.
            - Against nearest neighbour, ridge and LDA it {Tally(Ours, Controls)}.
            - Against all eighteen, direct {Tally(Direct, Others)}.
            """);

        Setting[] papers = [.. settings.Where(InPaper)],
            comparable = [.. papers.Where(setting => setting.Protocol != "eth80")];
        double Mean(Setting setting, Entrant entrant) => ledger.Over(setting, entrant).Average();
        IEnumerable<bool> Reaches(Entrant entrant) =>
            comparable.Select(setting => Mean(setting, entrant) >= Paper.Accuracy(setting, OursPrinted.Name) - 1);
        IEnumerable<bool> Beats(Entrant entrant) =>
            papers.Select(setting => Standing.Of(entrant, Compared, ledger, setting).Lead.Wins);
        IEnumerable<bool> EBeatsR(Entrant[] pair) =>
            papers.Select(setting => Lead.Of(ledger.Over(setting, pair[0]), ledger.Over(setting, pair[1])).Wins);
        page.Claim(
            "RFDDL-e reaches its reported accuracy, to within a point",
            "its protocols but ETH80",
            Reaches(OursPrinted),
            Reaches(Ours));
        page.Claim("RFDDL-e wins against every compared method", "its protocols", Beats(OursPrinted), Beats(Ours));
        page.Claim(
            "RFDDL-e wins against RFDDL-r",
            "its protocols",
            EBeatsR(Variants[2..]),
            EBeatsR(Variants[..2]));
    }

    /// <summary>
    /// Searches for parameters, and sparse coding of ten thousand test rows, take minutes for each split. SRC and FDDL get
    /// more splits on the faces, where they come closest to ours and three splits could hide a loss.
    /// </summary>
    private static int SplitsFor(string protocol, string method)
    {
        bool isQuick = method == Defaults || method == Direct.Method || Array.Exists(Controls, each => each.Method == method);
        bool isSlow = method is "DLSI" or "COPAR" or "FDDL" or "LRSDL" or "SVGDL" or "SDR";
        return protocol switch
        {
            _ when isQuick => AllSplits,
            "pie5" or "pie10" or "pie15" or "pie20" or "yaleb" when method == "FDDL" => AllSplits,
            "pie10" or "pie15" or "pie20" when method == "SRC" => 6,
            "pie10" or "pie15" or "pie20" => 3,
            "pie5" or "yaleb" or "tdt2" => isSlow ? 3 : 5,
            _ => AllSplits,
        };
    }

    private static bool InPaper(Setting setting) => Paper.Accuracy(setting, OursPrinted.Name) is not null;

    private static Setting[] Complete(Ledger ledger) =>
        [
            .. Protocol
                .Names.Select(name => new Setting(name))
                .Where(setting => Methods.All(method => ledger.Find(setting, method, 0) is not null)),
        ];

    private static string[] Leads(Ledger ledger, Setting setting) =>
    [
        $"{setting}",
        $"{Standing.Of(Ours, Compared, ledger, setting)}",
        $"{Standing.Of(Ours, Controls, ledger, setting)}",
        $"{Standing.Of(Direct, Others, ledger, setting)}",
    ];

    private static string[] Row(Ledger ledger, Setting setting, Entrant entrant)
    {
        double[] found = ledger.Over(setting, entrant);
        string deviation = found.Length > 1 ? $"{found.Deviation():F1}" : "";
        string paper = $"{Paper.Accuracy(setting, entrant.Name):F1}";
        return [$"{setting}", entrant.Name, $"{found.Average():F1}", deviation, $"{found.Length}", paper];
    }
}
