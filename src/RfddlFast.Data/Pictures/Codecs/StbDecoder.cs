using StbImageSharp;

namespace RfddlFast.Data.Pictures.Codecs;

/// <summary>Decodes with StbImageSharp, which trusts headers and pads a cut file, so callers check the file first.</summary>
internal static class StbDecoder
{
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
