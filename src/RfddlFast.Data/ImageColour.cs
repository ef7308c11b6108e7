namespace RfddlFast.Data;

/// <summary>What becomes of the colour of image files.</summary>
public enum ImageColour
{
    /// <summary>Each pixel is one grey value. If that drops colour, a warning says so.</summary>
    Grey,

    /// <summary>Each pixel is three values: red, green and blue.</summary>
    Rgb,

    /// <summary>Three values if any of the pictures has colour, and otherwise one.</summary>
    WherePresent,
}
