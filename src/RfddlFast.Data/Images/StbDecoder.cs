using StbImageSharp;

namespace RfddlFast.Data.Images;

/// <summary>Decodes with StbImageSharp, which trusts headers and pads a cut file, so each caller checks the file first.</summary>
internal static class StbDecoder
{
    /// <summary>Lays any transparency over white.</summary>
    public static Picture ReadColour(string file, byte[] bytes)
    {
        ImageResult image = Decode(file, new MemoryStream(bytes), ColorComponents.RedGreenBlueAlpha);
        return new(image.Width, image.Height, (row, levels) =>
        {
            ReadOnlySpan<byte> pixel = image.Data.AsSpan(4 * row * image.Width);
            for (int x = 0; x < levels.Length; x++, pixel = pixel[4..])
                levels[x] = 255 - ((255 - Picture.Luma(pixel[0], pixel[1], pixel[2])) * (pixel[3] / 255.0));
        });
    }

    public static ImageResult Decode(string file, MemoryStream content, ColorComponents components)
    {
        try
        {
            return ImageResult.FromStream(content, components);
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // The library has no exception type of its own, and keeps its reason in a field that all threads share.
            throw Undecodable(file, e);
        }
    }

    public static DataFileException Undecodable(string file, Exception? inner = null) =>
        DataFileException.Damaged(file, "its pixels cannot be decoded", inner);
}
