using System.IO.Compression;
using System.Text;

namespace RfddlFast.Data.Tests;

/// <summary>The pictures that the scripts in Files/images wrote, and a folder to put others in.</summary>
public abstract class ImageTest : ReaderTest
{
    protected string Root => Path.Combine(Path.GetDirectoryName(Write("", "empty"))!, "photos");

    protected static DatasetOptions Sized(int width, int height) => new() { ImageSize = (width, height), RequireLabels = false };

    protected static byte[] Bytes(string text) => Encoding.Latin1.GetBytes(text);

    protected static byte[] Sample(string name) => ReadEntry("pictures.zip", name);

    protected static byte[] Form(string name) => ReadEntry("forms.zip", name);

    protected static ZipArchive OpenArchive(string name) =>
        ZipFile.OpenRead(Path.Combine(Path.GetDirectoryName(Fixture(name))!, "images", name));

    protected static byte[] ReadEntry(ZipArchive archive, string name)
    {
        using Stream entry = archive.GetEntry(name)!.Open();
        using var bytes = new MemoryStream();
        entry.CopyTo(bytes);
        return bytes.ToArray();
    }

    protected void Put(string name, int level) => Put(name, $"P2\n1 1\n255\n{level}\n");

    protected void Put(string name, string content)
    {
        string path = Path.GetFullPath(name, Root);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, content);
    }

    private static byte[] ReadEntry(string archiveName, string name)
    {
        using ZipArchive archive = OpenArchive(archiveName);
        return ReadEntry(archive, name);
    }
}
