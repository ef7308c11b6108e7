using System.Buffers.Text;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;

namespace RfddlFast.Build;

/// <summary>Writes Python's wheel format: a zip file whose last entry lists the others, with their hashes.</summary>
internal static class WheelFile
{
    // The oldest time that a zip file can hold, so that the same files give the same wheel.
    private static readonly DateTimeOffset Timeless = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>Returns the wheel's path.</summary>
    /// <param name="folder">Where to write it.</param>
    /// <param name="release">The package's name and version, with a dash between them.</param>
    /// <param name="tag">The Pythons and the platform that it runs on.</param>
    /// <param name="metadata">The text of the package's core metadata.</param>
    /// <param name="files">The path of each file to install, by its name in the wheel.</param>
    public static string Write(string folder, string release, string tag, string metadata, IDictionary<string, string> files)
    {
        string path = Path.Combine(Directory.CreateDirectory(folder).FullName, $"{release}-{tag}.whl");
        string about = $"{release}.dist-info";
        string format = $"Wheel-Version: 1.0\nGenerator: RfddlFast.Build\nRoot-Is-Purelib: false\nTag: {tag}\n";
        using (var archive = new ZipArchive(File.Create(path + ".new"), ZipArchiveMode.Create))
        {
            List<string> record = [];
            foreach (string name in files.Keys.Order(StringComparer.Ordinal))
                record.Add(Add(archive, name, File.ReadAllBytes(files[name])));
            record.Add(Add(archive, $"{about}/METADATA", Encoding.UTF8.GetBytes(metadata)));
            record.Add(Add(archive, $"{about}/WHEEL", Encoding.UTF8.GetBytes(format)));
            record.Add($"{about}/RECORD,,\n");
            Add(archive, $"{about}/RECORD", Encoding.UTF8.GetBytes(string.Concat(record)));
        }

        File.Move(path + ".new", path, overwrite: true);
        return path;
    }

    // Returns the entry's line in the record.
    private static string Add(ZipArchive archive, string name, byte[] content)
    {
        ZipArchiveEntry entry = archive.CreateEntry(name);
        entry.LastWriteTime = Timeless;
        using Stream stream = entry.Open();
        stream.Write(content);
        return $"{name},sha256={Base64Url.EncodeToString(SHA256.HashData(content))},{content.Length}\n";
    }
}
