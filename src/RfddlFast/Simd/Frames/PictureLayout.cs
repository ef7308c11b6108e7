namespace RfddlFast.Simd;

/// <summary>Where a sample keeps the levels of an upright picture.</summary>
/// <param name="Width">Pixels across.</param>
/// <param name="Height">Pixels down.</param>
/// <param name="Across">From a pixel to the one at its right, in values.</param>
/// <param name="Down">From a pixel to the one below it.</param>
/// <param name="Deep">From a channel to the next.</param>
/// <param name="White">The highest level. Black is 0.</param>
internal readonly record struct PictureLayout(int Width, int Height, int Across, int Down, int Deep, float White)
{
    /// <summary>Whether each channel is one run of rows.</summary>
    public bool IsPlanar => Across == 1 && Down == Width;

    /// <summary>Whether it is one run of rows, with each pixel's three levels together.</summary>
    public bool IsPackedRgb => Deep == 1 && Across == 3 && Down == 3 * Width;
}
