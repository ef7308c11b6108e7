using RfddlFast.Data.Input;

namespace RfddlFast.Data.Images;

internal static class ImageLoader
{
    public static bool IsImage(PeekableStream content) => content.StartsWith([0x89, .. "PNG"u8]);

    public static FileContents LoadFile(InputFile input, DatasetOptions options) =>
        throw new DataFileException(input.Name, "it is an image, which cannot be read", "Save the pixels as CSV");

    public static FileContents LoadFolder(string path, DatasetOptions options) =>
        throw new DataFileException(path, "it is a folder", "Give the path of a data file");
}
