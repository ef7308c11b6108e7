using RfddlFast.Cli.Wording;

namespace RfddlFast.Experiments.Studies;

/// <summary>The best preset beside boosted trees. It has no jobs: bench/python/large_tables.py does the measuring.</summary>
internal sealed class LargeTables() : Study("large")
{
    private const string Best = "best", Accurate = "accurate", Boosting = "LightGBM", Reference = "NumPy reference";

    private static readonly string[] Methods = [Best, Accurate, Boosting];

    private static readonly string[] Figures = ["trained", Contenders.Accuracy, "log_loss", "bytes", "compressed_bytes"];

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
        string details = page.Details(
            Name,
            ["table", "method", .. Figures, "chosen"],
            from set in Designed.Concat(Others)
            from method in Methods.Append(Reference)
            let found = ledger.Find(new(set), method, 0)
            where found is not null
            let figures = Figures.Select(figure => found.Figures.TryGetValue(figure, out double value) ? $"{value}" : "")
            select (string[])[set, method, .. figures, $"{found.Chosen}"]);
        page.Section(
            "Large tables",
            $"""
            [Each of ten tables]({details}) has one split, and our presets have no budget. Sizes are geometric means. LightGBM's
            file is text, so each size is also given after zlib.
            """);
        page.Table(["method", "accuracy", "log loss", "size", "compressed"], Methods.Select(Row));
        page.Text($"{Conclude(ledger, Designed, Boosting)}\n{Conclude(ledger, Designed, Accurate)}");

        IEnumerable<string> blind = Methods.Select(method => $"{method} {Mean(ledger, Others, method, Contenders.Accuracy):F2}");
        page.Text(
            $"""
            Four more tables played no part in the design of learned anchors. Their means are {ResultsPage.ListOf(blind)}.
            The file's "{Reference}" is that design's prototype, with the figures that it recorded.
            """);

        string[] Row(string method) =>
        [
            method,
            $"{Mean(ledger, Designed, method, Contenders.Accuracy):F2}",
            $"{Mean(ledger, Designed, method, "log_loss"):F3}",
            Size(ledger, Designed, method, "bytes"),
            Size(ledger, Designed, method, "compressed_bytes"),
        ];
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
