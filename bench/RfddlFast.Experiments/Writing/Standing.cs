namespace RfddlFast.Experiments.Writing;

/// <summary>
/// The verdict against several methods, and the rival that decides it. A method loses if any rival is clearly ahead of it,
/// and wins if it is clearly ahead of them all.
/// </summary>
internal readonly record struct Standing(string Rival, Lead Lead)
{
    public static Standing Of(Entrant ours, IEnumerable<Entrant> rivals, Func<Entrant, double[]> bySplit) =>
        rivals
            .Select(rival => new Standing(rival.Name, Lead.Of(bySplit(ours), bySplit(rival))))
            .OrderByDescending(each => each.Lead.Loses)
            .ThenBy(each => each.Lead.Wins)
            .ThenBy(each => each.Lead.Points)
            .First();

    public static Standing Of(Entrant ours, IEnumerable<Entrant> rivals, Ledger ledger, Setting setting) =>
        Of(ours, rivals, entrant => ledger.Over(setting, entrant));

    /// <summary>As in "wins on a and b; loses on c".</summary>
    public static string Tally(IEnumerable<(string Data, Standing Standing)> standings)
    {
        IEnumerable<string> outcomes = standings
            .GroupBy(each => each.Standing.Lead.Verdict, each => each.Data)
            .OrderByDescending(outcome => outcome.Key, StringComparer.Ordinal)
            .Select(outcome => $"{outcome.Key} on {ResultsPage.ListOf(outcome)}");
        return string.Join("; ", outcomes);
    }

    public override string ToString() => $"{Lead.Verdict}: {Lead} on {Rival}";
}
