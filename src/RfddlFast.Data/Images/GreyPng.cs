using StbImageWriteSharp;

namespace RfddlFast.Data.Images;

/// <summary>Writes a sample as an 8-bit grey PNG.</summary>
internal static class GreyPng
{
    /// <summary>Values beyond <paramref name="black"/> and <paramref name="white"/> are clamped. If those are equal, all is mid-grey.</summary>
    public static byte[] Encode(ReadOnlySpan<double> values, ImageShape shape, double black, double white)
    {
        (int width, int height, bool isColumnMajor) = shape;
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, (long)width * height, nameof(values));

        byte[] pixels = new byte[values.Length];
        for (int i = 0; i < pixels.Length; i++)
        {
            double value = values[isColumnMajor ? (i % width * height) + (i / width) : i];
            double level = black == white ? 0.5 : (value - black) / (white - black);
            pixels[i] = (byte)Math.Round(255 * Math.Clamp(level, 0, 1));
        }

        using var png = new MemoryStream();
        new ImageWriter().WritePng(pixels, width, height, ColorComponents.Grey, png);
        return png.ToArray();
    }
}
