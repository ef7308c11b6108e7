namespace RfddlFast.Experiments.Studies;

/// <summary>The best preset beside its peers. It has no jobs: bench/python/pictures_and_signals.py does the measuring.</summary>
internal sealed class PicturesAndSignals() : Study("patches")
{
    private const string Best = "best", Accurate = "accurate";

    private static readonly Group[] Groups =
    [
        new("pictures", ["HOG and SVM", "small CNN"], ["cifar10", "flowers17", "neu_steel", "scenes15", "scenes15_64"]),
        new(
            "signals",
            ["MiniRocket"],
            [
                "BasicMotions", "Car", "CricketX", "ECG200", "Epilepsy", "GunPoint", "Ham", "Libras", "Lightning7", "OSULeaf",
                "RacketSports", "SwedishLeaf", "Trace",
            ]),
    ];

    public override IEnumerable<Job> Jobs => [];

    public override bool CanWrite(Ledger ledger) =>
        Groups.All(group => group.Sets.All(set => group.Methods.All(method => ledger.Find(new(set), method, 0) is not null)));

    public override void Write(Ledger ledger, ResultsPage page)
    {
        page.Section(
            "Pictures and signals",
            """
            Each data set has one split and each method one run, so no lead is tested: with 100 test samples, a point is
            one sample. A set of pictures has about 500 for training.
            """);
        foreach (Group group in Groups)
        {
            IEnumerable<string[]> rows = group.Sets.Select(set => Row(ledger, group, set));
            string[] means = Cells(group.Methods.Select(method => group.Sets.Average(set => Score(ledger, set, method))));
            page.Table([group.Name, "test samples", .. group.Methods], [.. rows, ["**mean**", "", .. means]]);
            page.Text(string.Join('\n', group.Peers.Select(peer => Conclude(ledger, group, peer))));
        }
    }

    private static double Score(Ledger ledger, string set, string method) =>
        ledger[new(set), method].Figures[Contenders.Accuracy];

    private static string[] Row(Ledger ledger, Group group, string set)
    {
        Finding best = ledger[new(set), Best];
        string[] cells = Cells(group.Methods.Select(method => Score(ledger, set, method)));
        return [set, $"{best.Figures["tested"]}", .. cells];
    }

    private static string[] Cells(IEnumerable<double> scores) =>
        [.. scores.Select(score => score == scores.Max() ? $"**{score:F1}**" : $"{score:F1}")];

    private static string Conclude(Ledger ledger, Group group, string peer)
    {
        double LeadOfPeer(string set) => Score(ledger, set, peer) - Score(ledger, set, Best);

        string ahead = ResultsPage.CountOf(group.Sets.Select(set => LeadOfPeer(set) < 0));
        int level = group.Sets.Count(set => LeadOfPeer(set) == 0);
        return $"- Against {peer}, `best` is ahead on {ahead}{(level > 0 ? $" and level on {level}" : "")}.";
    }

    private sealed record Group(string Name, string[] Peers, string[] Sets)
    {
        public string[] Methods => [Best, Accurate, .. Peers];
    }
}
