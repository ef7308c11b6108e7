namespace RfddlFast.Training;

/// <summary>
/// Divides the rows into those that teach and those that judge. Copies and groups stay together. The judges are among the rows
/// that the direct scheme scores, so that the two can be compared row by row.
/// </summary>
internal sealed class HeldRows
{
    public const double Share = 0.15;
    private const int MostHeld = 4000;

    public HeldRows(Cohort cohort)
    {
        int[] scored = new int[cohort.Scored.Length];
        for (int i = 0; i < scored.Length; i++)
            scored[i] = cohort.Judged[cohort.Scored[i]];

        ILookup<int, int> members = Enumerable.Range(0, cohort.Count).ToLookup(cohort.SetOf);
        int[] sets = [.. scored.OrderBy(cohort.ClassOf).Select(cohort.SetOf).Distinct()];
        double wanted = cohort.Groups is null ? Math.Min(Share * cohort.Count, MostHeld) : Share * cohort.Count;
        double share = Math.Min(1, wanted / sets.Sum(set => members[set].Count()));

        HashSet<int> held = [];
        int[] teaching = cohort.Classes.Sizes.ToArray();
        foreach ((int k, int set) in sets.Index())
        {
            bool isDue = (int)((k + 1) * share + 0.5) > held.Count;
            if (isDue && TryTake([.. members[set].CountBy(cohort.ClassOf)], teaching))
                held.Add(set);
        }

        Judges = [.. scored.Where(row => held.Contains(cohort.SetOf(row))).Order()];
        Teachers = [.. Enumerable.Range(0, cohort.Count).Where(row => !held.Contains(cohort.SetOf(row)))];
    }

    public int[] Teachers { get; }

    public int[] Judges { get; }

    /// <summary>No class gives more rows than it keeps.</summary>
    private static bool TryTake(KeyValuePair<int, int>[] counts, int[] teaching)
    {
        if (Array.Exists(counts, count => 2 * count.Value > teaching[count.Key]))
            return false;
        foreach ((int j, int count) in counts)
            teaching[j] -= count;
        return true;
    }
}
