namespace RfddlFast.Training;

/// <summary>Some rows, arranged by the groups that the caller gave them.</summary>
internal sealed class Grouping
{
    private readonly bool[] _keepsClass;
    private readonly double[] _squaredShares;

    /// <param name="classes">The rows' classes.</param>
    /// <param name="groupOf">A row's group.</param>
    public Grouping(ClassIndex classes, Func<int, int> groupOf)
    {
        Groups = [.. Enumerable.Range(0, classes.ClassOf.Length).GroupBy(groupOf).Select(rows => rows.ToArray())];
        _keepsClass = new bool[classes.ClassOf.Length];
        _squaredShares = new double[classes.Sizes.Length];
        int[] leaving = new int[classes.Sizes.Length];
        double[] masses = new double[classes.Sizes.Length];
        foreach (int[] group in Groups)
        {
            foreach (int row in group)
            {
                leaving[classes.ClassOf[row]]++;
                masses[classes.ClassOf[row]] += classes.WeightOf(row);
            }

            foreach (int row in group)
            {
                int j = classes.ClassOf[row];
                _keepsClass[row] = leaving[j] < classes.Sizes[j];
                _squaredShares[j] += classes.WeightOf(row) * masses[j] / Math.Pow(classes.MassOf(j), 2);
            }

            foreach (int row in group)
                masses[classes.ClassOf[row]] = leaving[classes.ClassOf[row]] = 0;
        }
    }

    /// <summary>The rows of each group, rising.</summary>
    public int[][] Groups { get; }

    /// <summary>Whether a row's class has another row when its group is left out.</summary>
    public bool KeepsClass(int row) => _keepsClass[row];

    /// <summary>The groups' shares of a class, squared and added: one over their number, if they are equal.</summary>
    public double SquaredShares(int j) => _squaredShares[j];

    /// <summary>Refuses groups that leave nothing to judge by, since every choice would then be made blind.</summary>
    public void RequireJudges(ClassIndex classes)
    {
        IEnumerable<int> judges = Enumerable.Range(0, _keepsClass.Length).Where(KeepsClass);
        if (!judges.Select(row => classes.ClassOf[row]).Distinct().Skip(1).Any())
        {
            throw new SampleException(
                "no group can be left out, as that takes two classes with samples in two groups or more. "
                + "Use smaller groups, or none");
        }
    }
}
