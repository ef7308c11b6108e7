namespace RfddlFast.Rivals;

/// <summary>Scaled samples, one in each row, whose classes count from 0 with none left out.</summary>
internal sealed record TrainingSet(Matrix Samples, int[] Classes, int AtomsPerClass)
{
    /// <summary>The rows of each class.</summary>
    public int[][] Members { get; } =
    [
        .. Enumerable
            .Range(0, Classes.Length)
            .GroupBy(row => Classes[row])
            .OrderBy(rows => rows.Key)
            .Select(rows => rows.ToArray()),
    ];

    public int ClassCount => Members.Length;

    /// <summary>The rows that the atoms start from: the first of each class, as for RFDDL.</summary>
    public int[] AtomRows => [.. Members.SelectMany(rows => rows.Take(AtomsPerClass))];

    public int[] AtomClasses => [.. AtomRows.Select(row => Classes[row])];

    /// <summary>H: a row of class indicators for each sample.</summary>
    public Matrix Indicators(Arena memory)
    {
        Matrix indicators = memory.Zeros(Classes.Length, ClassCount);
        for (int i = 0; i < Classes.Length; i++)
            indicators[i, Classes[i]] = 1;
        return indicators;
    }
}
