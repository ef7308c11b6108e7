using StbImageWriteSharp;

namespace RfddlFast.Data.Pictures.Codecs;

/// <summary>Writes a sample as a PNG of 8 bits for each channel.</summary>
internal static class PngWriter
{
    /// <summary>
    /// Values beyond <paramref name="black"/> and <paramref name="white"/> are clamped. If those are equal, all is mid-grey.
    /// </summary>
    public static byte[] Encode(ReadOnlySpan<double> values, ImageShape shape, double black, double white)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, shape.FeatureCount, nameof(values));

        ImageShape stored = shape with { IsColumnMajor = false };
        byte[] pixels = new byte[values.Length];
        for (int i = 0; i < pixels.Length; i++)
        {
            (int x, int y, int channel) = stored.Locate(i);
            double level = black == white ? 0.5 : (values[shape.IndexOf(x, y, channel)] - black) / (white - black);
            pixels[i] = (byte)Math.Round(255 * Math.Clamp(level, 0, 1));
        }

        using var png = new MemoryStream();
        ColorComponents components = shape.IsColour ? ColorComponents.RedGreenBlue : ColorComponents.Grey;
        new ImageWriter().WritePng(pixels, shape.Width, shape.Height, components, png);
        return png.ToArray();
    }
}
