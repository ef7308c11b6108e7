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

            The compared methods are our own ports, and some need care:

            - Every protocol but pie10, pie15, pie20 and yaleb has an atom for each training sample. **The K-SVD family then learns
              nothing**, because its first dictionary is already exact, and D-KSVD and LC-KSVD2 coincide. Those rows compare
              decision rules, not learning.
            - DPL fits its atoms by a single sweep in each round, where its authors use ADMM.
            - LRSDL, SVGDL and JDDRDL were confirmed from their authors' code, or a copy of it. DLSI, COPAR and FDDL were confirmed
              from DICTOL, which is the code of LRSDL's authors and not of their own.
            - The paper's SDR is inferred to be that of Zhang, Yang, Feng and Zhang (2010), and follows what appears to be their code.
            - On pie15 and pie20, COPAR, FDDL, LRSDL, SVGDL and SDR take the parameters that they chose on pie10, to save hours.
              Its training images are among those of the same split there.
            - **ADDL is a reconstruction**: only its abstract was at hand.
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
            papers.Select(setting => Standing.Of(entrant, Compared, ledger, setting).Lead.Wins);
        IEnumerable<bool> EBeatsR(Entrant[] pair) =>
            papers.Select(setting => Lead.Of(ledger.Over(setting, pair[0]), ledger.Over(setting, pair[1])).Wins);
        page.Claim(
            "RFDDL-e reaches its reported accuracy, to within a point",
            "the paper's protocols but ETH80; **all but coil20 are on data that differs from the paper's**",
            Reaches(OursPrinted),
            Reaches(Ours));
        page.Claim("RFDDL-e wins against every compared method", "the paper's protocols", Beats(OursPrinted), Beats(Ours));
        page.Claim(
            "RFDDL-e wins against RFDDL-r",
            "the paper's protocols",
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

    private static string Cell(Ledger ledger, Setting setting, Entrant entrant)
    {
        double[] found = ledger.Over(setting, entrant);
        return found.MeanAndDeviation()
            + (found.Length < AllSplits ? $", n={found.Length}" : "")
            + Paper.InBrackets(setting, entrant.Name);
    }

    private static string Summarise(Ledger ledger, Setting[] settings)
    {
        string Tally(Entrant ours, Entrant[] rivals) =>
            Standing.Tally(settings, setting => Standing.Of(ours, rivals, ledger, setting));

        string[] Row(Setting setting) =>
        [
            $"{setting}",
            $"{Standing.Of(Ours, Compared, ledger, setting)}",
            $"{Standing.Of(Ours, Controls, ledger, setting)}",
            $"{Standing.Of(Direct, Others, ledger, setting)}",
        ];

        string[] header = ["protocol", "RFDDL-e against the fifteen", "against the controls", "direct against all eighteen"];
        return $"""

            ## Against the paper's rivals

            - Against the fifteen compared methods, RFDDL-e with its defaults {Tally(Ours, Compared)}.
            - Against the three controls it {Tally(Ours, Controls)}.
            - Against all eighteen, the direct scheme {Tally(Direct, Others)}.

            """ + ResultsPage.TableOf(header, settings.Select(Row), isNumeric: false);
    }
}
