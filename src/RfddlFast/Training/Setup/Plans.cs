namespace RfddlFast.Training;

/// <summary>The size of a dictionary. A class with fewer samples has an atom for each.</summary>
internal readonly record struct DictionaryPlan(int AtomsPerClass, int AtomCount)
{
    public static DictionaryPlan For(ClassIndex classes, int atomsPerClass) =>
        new(atomsPerClass, classes.CountUpTo(atomsPerClass));
}

/// <summary>What a direct training will try, as far as that decides its memory.</summary>
internal readonly record struct DirectPlan(Boundary Boundary, int AnchorBudget, bool FindsWrongLabels)
{
    public static DirectPlan For(RfddlOptions options) => new(options.Boundary, options.AnchorBudget, options.DropWrongLabels);
}

/// <summary>An audit has nothing to decide.</summary>
internal readonly record struct AuditPlan;
