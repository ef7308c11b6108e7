namespace RfddlFast.Data;

/// <summary>How a sample's features lie as a grey picture.</summary>
/// <param name="Width">Pixels across.</param>
/// <param name="Height">Pixels down.</param>
/// <param name="IsColumnMajor">Whether the features run down each column, as MATLAB stores them, and not along each row.</param>
public readonly record struct ImageShape(int Width, int Height, bool IsColumnMajor = false);
