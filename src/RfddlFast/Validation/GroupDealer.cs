namespace RfddlFast.Validation;

/// <summary>
/// Deals whole groups to folds. It keeps Σ (a fold's share of a class)² low, which is least when each class is spread evenly.
/// </summary>
internal static class GroupDealer
{
    /// <summary>The fold of each row, given the rows of each class and of each group.</summary>
    public static int[] Deal(int[][] classes, int[][] groups, int folds)
    {
        int[] classOfRow = new int[classes.Sum(rows => rows.Length)];
        foreach ((int label, int[] rows) in classes.Index())
        {
            foreach (int row in rows)
                classOfRow[row] = label;
        }

        int[] foldOfRow = new int[classOfRow.Length];
        int[] sizes = new int[folds];
        double[,] shares = new double[classes.Length, folds];

        // The groups that weigh most go first, so that the light ones can even out what they leave.
        foreach (Group group in groups.Select(Describe).OrderByDescending(group => group.Weight))
        {
            // An empty fold has no overlap and no rows, so none stays empty.
            int chosen = Enumerable.Range(0, folds).MinBy(fold => (Overlap(group, fold), sizes[fold]));
            sizes[chosen] += group.Rows.Length;
            foreach ((int label, double share) in group.Shares)
                shares[label, chosen] += share;
            foreach (int row in group.Rows)
                foldOfRow[row] = chosen;
        }

        return foldOfRow;

        Group Describe(int[] rows) =>
            new(rows, [.. rows.CountBy(row => classOfRow[row]).Select(count => ShareOf(count.Key, count.Value))]);

        (int, double) ShareOf(int label, int count) => (label, (double)count / classes[label].Length);

        double Overlap(Group group, int fold) => group.Shares.Sum(part => part.Share * shares[part.Label, fold]);
    }

    /// <summary>A group's rows, and the share that it holds of each of its classes.</summary>
    private sealed record Group(int[] Rows, (int Label, double Share)[] Shares)
    {
        public double Weight => Shares.Sum(part => part.Share * part.Share);
    }
}
