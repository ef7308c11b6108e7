namespace RfddlFast.Experiments.Studies;

/// <summary>A model of one class beside scikit-learn's. It has no jobs: bench/python/one_class.py does the measuring.</summary>
internal sealed class OneClass() : Study("one-class")
{
    private const string Best = "best", Auc = "auc";

    private static readonly string[] Peers = ["IsolationForest", "OneClassSVM"], Methods = [Best, .. Peers];

    private static readonly string[] Figures = [Auc, "known_refused", "others_refused"];

    private static readonly Group[] Groups =
    [
        new("pictures", ["cifar10", "flowers17", "neu_steel", "scenes15", "scenes15_64"]),
        new("signals", ["CricketX", "ECG200", "Epilepsy", "GunPoint", "Ham", "OSULeaf", "RacketSports", "SwedishLeaf", "Trace"]),
        new(
            "tables",
            [
                "digits", "dna", "glass", "ionosphere", "iris", "letter", "musk", "pima", "satellite", "shuttle", "sonar",
                "soybean", "spam", "vehicle", "vowel", "wdbc", "wine",
            ]),
    ];

    public override IEnumerable<Job> Jobs => [];

    private static IEnumerable<string> Sets => Groups.SelectMany(group => group.Sets);

    public override bool CanWrite(Ledger ledger) =>
        Sets.All(set => Methods.All(method => ledger.Find(new(set), method, 0) is not null));

    public override void Write(Ledger ledger, ResultsPage page)
    {
        string details = page.Details(
            Name,
            ["set", "method", .. Figures],
            from set in Sets
            from method in Methods
            select (string[])[set, method, .. Figures.Select(figure => $"{Mean(ledger, [set], method, figure)}")]);
        page.Section(
            "One class",
            $"""
            In [each set]({details}), up to three classes take turns as the only one in training. A cell has three
            percentages: the ROC AUC against the other classes, and the known and the other samples that are refused at 0.05.
            The peers see raw values, and `best` was designed on these sets, which favours it.
            """);
        page.Table(["", "sets", .. Methods], [.. Groups.Select(group => Row(ledger, group))]);
        page.Text(string.Join('\n', Peers.Select(peer => Conclude(ledger, peer))));
    }

    private static double Mean(Ledger ledger, string[] sets, string method, string figure) =>
        sets.Average(set => ledger[new(set), method].Figures[figure]);

    private static string[] Row(Ledger ledger, Group group)
    {
        double highest = Methods.Max(method => Mean(ledger, group.Sets, method, Auc));
        return [group.Name, $"{group.Sets.Length}", .. Methods.Select(Cell)];

        string Cell(string method)
        {
            double[] means = Array.ConvertAll(Figures, figure => Mean(ledger, group.Sets, method, figure));
            string mark = means[0] == highest ? "**" : "";
            return $"{mark}{means[0]:F1}{mark} · {means[1]:F1} · {means[2]:F1}";
        }
    }

    private static string Conclude(Ledger ledger, string peer)
    {
        double LeadOfPeer(string set) => Mean(ledger, [set], peer, Auc) - Mean(ledger, [set], Best, Auc);

        string[] losses = [.. Sets.Where(set => LeadOfPeer(set) > 0).OrderByDescending(LeadOfPeer)];
        string ahead = ResultsPage.CountOf(Sets.Select(set => LeadOfPeer(set) < 0));
        string worst = ResultsPage.ListOf(losses.Take(3).Select(set => $"{set} by {LeadOfPeer(set):F1}"));
        return $"- Against {peer}, the AUC of `best` is higher on {ahead}."
            + (losses.Length > 0 ? $" It is lower on {losses.Length}, most on\n  {worst}." : "");
    }

    private sealed record Group(string Name, string[] Sets);
}
