namespace RfddlFast.Training;

/// <summary>
/// Divides the rows into those that teach and those that judge. Copies and groups stay together. The judges are among the rows
/// that the direct scheme scores, so that the two can be compared row by row.
/// </summary>
internal sealed class HeldRows
{
    public const double Share = 0.15;
    private const int MostHeld = 4000, LeastRankers = 100, MostRankers = 1000;

    public HeldRows(Cohort cohort)
    {
        int[] scored = new int[cohort.Scored.Length];
        for (int i = 0; i < scored.Length; i++)
            scored[i] = cohort.Judged[cohort.Scored[i]];

        ILookup<int, int> members = Enumerable.Range(0, cohort.Count).ToLookup(cohort.SetOf);
        int[] sets = [.. scored.OrderBy(cohort.ClassOf).Select(cohort.SetOf).Distinct()];
        double wanted = cohort.Groups is null ? Math.Min(Share * cohort.Count, MostHeld) : Share * cohort.Count;
        double share = Math.Min(1, wanted / sets.Sum(set => members[set].Count()));

        List<int> taken = [];
        int[] teaching = cohort.Classes.Sizes.ToArray();
        foreach ((int k, int set) in sets.Index())
        {
            bool isDue = (int)((k + 1) * share + 0.5) > taken.Count;
            if (isDue && TryTake([.. members[set].CountBy(cohort.ClassOf)], teaching))
                taken.Add(set);
        }

        HashSet<int> held = [.. taken];
        Judges = [.. scored.Where(row => held.Contains(cohort.SetOf(row))).Order()];
        Teachers = [.. Enumerable.Range(0, cohort.Count).Where(row => !held.Contains(cohort.SetOf(row)))];

        double rankers = Math.Clamp(Judges.Length / 3.0, LeastRankers, MostRankers);
        int count = (int)Math.Ceiling(taken.Count * Math.Min(1, rankers / Math.Max(1, Judges.Length)));
        HashSet<int> unseen = [.. Enumerable.Range(0, count).Select(k => taken[k * taken.Count / count])];
        Rankers = Array.FindAll(Judges, row => unseen.Contains(cohort.SetOf(row)));
        LastTeachers = [.. Enumerable.Range(0, cohort.Count).Where(row => !unseen.Contains(cohort.SetOf(row)))];
    }

    public int[] Teachers { get; }

    public int[] Judges { get; }

    /// <summary>About a third of the judges are never trained on, so that familiarity can rank new samples among them.</summary>
    public int[] Rankers { get; }

    /// <summary>The rows of the last phase: all but the rankers and their copies or groups.</summary>
    public int[] LastTeachers { get; }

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
