namespace RfddlFast;

/// <summary>What kind of <see cref="Fault"/> stops a training.</summary>
public enum FaultKind
{
    /// <summary>An option has a value that it cannot take.</summary>
    OutOfRange,

    /// <summary>An option of the direct scheme is set for a scheme with a dictionary.</summary>
    NeedsDirectScheme,

    /// <summary>An option that shapes a dictionary is set for the direct scheme.</summary>
    NeedsDictionary,

    /// <summary>The direct scheme is asked to leave the samples unscaled.</summary>
    NeedsScaling,

    /// <summary>The training needs more memory than is free, or a matrix too large to index.</summary>
    TooLarge,

    /// <summary>The training cannot be solved in double precision.</summary>
    Unsolvable,

    /// <summary>An option of <see cref="RfddlOptions.Best"/> is set without it.</summary>
    NeedsBestPreset,

    /// <summary>No model fits in <see cref="RfddlOptions.MaxSize"/>. The suggested value is the least size that does.</summary>
    BudgetTooSmall,
}
