using System.IO.Compression;
using System.Text;

namespace RfddlFast.Data.Tests;

/// <summary>The pictures that Files/images/make.py wrote with Pillow.</summary>
public abstract class ImageTest : ReaderTest
{
    protected static DatasetOptions Sized(int width, int height) => new() { ImageSize = (width, height), RequireLabels = false };

    protected static byte[] Bytes(string text) => Encoding.Latin1.GetBytes(text);

    protected static byte[] Sample(string name)
    {
        using ZipArchive archive = ZipFile.OpenRead(Path.Combine(Path.GetDirectoryName(Fixture(name))!, "images", "pictures.zip"));
        using Stream entry = archive.GetEntry(name)!.Open();
        using var bytes = new MemoryStream();
        entry.CopyTo(bytes);
        return bytes.ToArray();
    }
}
