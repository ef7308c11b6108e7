namespace RfddlFast.Inputs;

/// <summary>What a column of a model's training table held.</summary>
public enum ColumnKind
{
    /// <summary>A number or a boolean, which is one feature.</summary>
    Number,

    /// <summary>One of some categories, each of which is a feature.</summary>
    Category,

    /// <summary>A vector, each of whose elements is a feature.</summary>
    Vector,

    /// <summary>The model has no such column, and ignores its values.</summary>
    Unused,
}
