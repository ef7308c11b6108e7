namespace RfddlFast.Training;

/// <summary>The groups of a cohort that are left out in turn to judge a fit, and those of their rows that are scored.</summary>
internal sealed class JudgedGroups
{
    // Every member of a judged group must be projected, so with large groups only about so many are.
    private const int EnoughGroups = 100;

    public JudgedGroups(ClassIndex classes, Func<int, int> groupOf, int mostRows)
    {
        All = new(classes, groupOf);
        int[][] useful = Array.FindAll(All.Groups, group => Array.Exists(group, All.KeepsClass));
        int about = (int)Math.Max(EnoughGroups, (long)mostRows * All.Groups.Length / classes.ClassOf.Length);
        Groups = useful.Length > about
            ? RowSelection.SpreadOverClasses(useful, group => group[0], classes, about)
            : useful;

        int[] scorable = [.. Groups.SelectMany(group => group).Where(All.KeepsClass)];
        Rows = scorable.Length > mostRows
            ? RowSelection.SpreadOverClasses(scorable, row => row, classes, mostRows)
            : scorable;
    }

    public Grouping All { get; }

    public int[][] Groups { get; }

    /// <summary>Among all the groups, since the search for wrong labels leaves out each.</summary>
    public int LargestSize => All.Groups.Max(group => group.Length);

    public int MemberCount => Groups.Sum(group => group.Length);

    /// <summary>Group after group, and rising within each.</summary>
    public int[] Rows { get; }
}
