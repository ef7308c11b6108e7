namespace RfddlFast.Data;

/// <summary>What to do about a feature without a value: an empty cell, NA, NaN or ?.</summary>
public enum MissingValues
{
    /// <summary>Refuse the file, and say where the value is missing.</summary>
    Refuse,

    /// <summary>Fill in the feature's mean: over the file or, when reading for a model, over its training file.</summary>
    Mean,
}
