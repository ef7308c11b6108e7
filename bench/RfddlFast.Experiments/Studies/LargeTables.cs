using RfddlFast.Cli.Wording;

namespace RfddlFast.Experiments.Studies;

/// <summary>The best preset beside boosted trees. It has no jobs: bench/python/large_tables.py does the measuring.</summary>
internal sealed class LargeTables() : Study("large")
{
    private const string Best = "best", Accurate = "accurate", Boosting = "LightGBM", Reference = "NumPy reference";

    private static readonly string[] Methods = [Best, Accurate, Boosting];

    private static readonly string[] Designed =
    [
        "abalone", "bank_marketing", "churn", "coil2000", "krkopt", "letter", "mfeat_zernike", "nursery", "telco_churn",
        "white_wine",
    ];

    private static readonly string[] Others = ["dna", "satellite", "shuttle", "spam"];

    public override IEnumerable<Job> Jobs => [];

    public override bool CanWrite(Ledger ledger) =>
        Designed.Concat(Others).All(set => Methods.All(method => ledger.Find(new(set), method, 0) is not null))
        && Designed.All(set => ledger.Find(new(set), Reference, 0) is not null);

    public override void Write(Ledger ledger, ResultsPage page)
    {
        page.Section(
            "Large tables",
            """
            Each cell has the test accuracy in percent, the log loss and the size of the model's file, and the highest accuracy
            of a row is bold. `best` and `accurate` are our presets, with no budget. LightGBM stops early, and
            [Experiments](experiments.md#large-tables) gives its settings. Each table has one split and each method one run, so no
            lead is tested. **The best preset was designed on the first ten tables**, which favours it. The NumPy reference is the
            prototype of that design, and its figures are as it recorded them. The last row's size is a geometric mean.
            """);
        WriteGroup(ledger, page, Designed, [.. Methods, Reference]);
        page.Text("These tables played no part in the design of learned anchors, though they did in that of `accurate`.");
        WriteGroup(ledger, page, Others, Methods);
        page.PutVerdictsNext();
    }

    private static void WriteGroup(Ledger ledger, ResultsPage page, string[] sets, string[] methods)
    {
        IEnumerable<string[]> rows = sets.Select(Row);
        page.Table(["table", "training rows", .. methods, "best chose"], [.. rows, ["**mean**", "", .. Cells(sets), ""]]);
        string compressed = string.Join(
            " and ", new[] { Best, Boosting }.Select(method => Size(ledger, sets, method, "compressed_bytes")));
        page.Text(
            $"{Conclude(ledger, sets, Boosting)}\n{Conclude(ledger, sets, Accurate)}\n"
            + $"- LightGBM's file is text. Compressed with zlib, the mean sizes of `best` and LightGBM are {compressed}.");

        string[] Row(string set)
        {
            Finding best = ledger[new(set), Best];
            return [set, $"{best.Figures["trained"]}", .. Cells([set]), $"{best.Chosen}"];
        }

        IEnumerable<string> Cells(string[] over)
        {
            double highest = methods.Max(method => Mean(ledger, over, method, Contenders.Accuracy));
            foreach (string method in methods)
            {
                double accuracy = Mean(ledger, over, method, Contenders.Accuracy);
                string mark = Math.Round(accuracy, 2) == Math.Round(highest, 2) ? "**" : "";
                string size = method == Reference ? "" : $" · {Size(ledger, over, method, "bytes")}";
                yield return $"{mark}{accuracy:F2}{mark} · {Mean(ledger, over, method, "log_loss"):F3}{size}";
            }
        }
    }

    private static double Mean(Ledger ledger, string[] sets, string method, string figure) =>
        sets.Average(set => ledger[new(set), method].Figures[figure]);

    private static string Size(Ledger ledger, string[] sets, string method, string figure) =>
        Sizes.Rounded(Math.Round(Math.Exp(sets.Average(set => Math.Log(ledger[new(set), method].Figures[figure])))));

    private static string Conclude(Ledger ledger, string[] sets, string peer)
    {
        double LeadOfPeer(string set) =>
            Mean(ledger, [set], peer, Contenders.Accuracy) - Mean(ledger, [set], Best, Contenders.Accuracy);

        IEnumerable<string> losses = sets.Where(set => LeadOfPeer(set) > 0).Select(set => $"{set} by {LeadOfPeer(set):F2}");
        string ahead = ResultsPage.CountOf(sets.Select(set => LeadOfPeer(set) < 0));
        int level = sets.Count(set => LeadOfPeer(set) == 0);
        string name = peer == Accurate ? $"`{peer}`" : peer;
        return $"- Against {name}, `best` is ahead on {ahead}{(level > 0 ? $" and level on {level}" : "")}."
            + (losses.Any() ? $" It is behind on\n  {ResultsPage.ListOf(losses)}." : "");
    }
}
