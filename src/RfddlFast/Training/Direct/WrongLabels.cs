using System.Collections.Immutable;

namespace RfddlFast.Training;

internal static class WrongLabels
{
    /// <summary>
    /// Drops the rows whose labels are more likely wrong than right, except in a class that would lose them all.
    /// </summary>
    public static (int[] Kept, ImmutableArray<int> Dropped) Divide(LabelAudit<int> audit, ClassIndex classes)
    {
        bool IsWrong(int row) => audit.WrongProbabilities[row] > 0.5;

        bool[] survives = new bool[classes.Sizes.Length];
        for (int row = 0; row < classes.ClassOf.Length; row++)
            survives[classes.ClassOf[row]] |= !IsWrong(row);

        List<int> kept = [], dropped = [];
        for (int row = 0; row < classes.ClassOf.Length; row++)
        {
            if (IsWrong(row) && survives[classes.ClassOf[row]])
                dropped.Add(row);
            else
                kept.Add(row);
        }

        return ([.. kept], [.. dropped]);
    }
}
