namespace RfddlFast.Simd;

/// <summary>One channel of a row of pixels: the sum of a pixel's bytes, each with a whole weight.</summary>
/// <param name="PixelBytes">From 1 to 4. A lone byte is taken as it is.</param>
/// <param name="Byte0">The first byte's weight.</param>
/// <param name="Byte1">The second byte's weight.</param>
/// <param name="Byte2">The third byte's weight.</param>
/// <param name="Byte3">The fourth byte's weight.</param>
internal readonly record struct PixelChannel(int PixelBytes, int Byte0, int Byte1 = 0, int Byte2 = 0, int Byte3 = 0)
{
    /// <summary>Whether the fourth byte says how much of the pixel covers a white ground.</summary>
    public bool HasAlpha { get; init; }

    /// <summary>Whether each value serves two pixels side by side, as chroma does.</summary>
    public bool IsHalved { get; init; }

    /// <summary>The channel's value where every byte is 1.</summary>
    public int Total => Byte0 + Byte1 + Byte2 + Byte3;
}

/// <summary>A kind of pixel as a type, which keeps the question out of the loops.</summary>
internal interface IPixel
{
    static abstract int Bytes { get; }

    static virtual bool HasAlpha => false;
}

internal readonly struct OneByte : IPixel
{
    public static int Bytes => 1;
}

internal readonly struct TwoBytes : IPixel
{
    public static int Bytes => 2;
}

internal readonly struct ThreeBytes : IPixel
{
    public static int Bytes => 3;
}

internal readonly struct FourBytes : IPixel
{
    public static int Bytes => 4;
}

internal readonly struct FourWithAlpha : IPixel
{
    public static int Bytes => 4;

    public static bool HasAlpha => true;
}
