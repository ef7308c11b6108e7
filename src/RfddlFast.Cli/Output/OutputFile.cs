using System.Text;
using RfddlFast.Storage;

namespace RfddlFast.Cli.Output;

/// <summary>A file to be written, checked before the work that fills it begins.</summary>
internal sealed class OutputFile
{
    private const int MostLinks = 40;

    public OutputFile(string flag, string path, params string?[] inputs)
    {
        if (path.Length == 0)
            throw new UsageException($"{flag} needs a file's name.");
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new UsageException($"{flag} {path} is a folder. Name a file in it.");
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new UsageException($"{flag} {path}: its folder does not exist.");
        if (inputs.FirstOrDefault(input => input is not (null or "" or "-") && Overwrites(path, input)) is { } overwritten)
            throw new UsageException($"{flag} {path} would overwrite the input {overwritten}. Choose another name.");
        Name = path;
    }

    public string Name { get; }

    /// <summary>Whether a path is another, or lies somewhere under it.</summary>
    public static bool IsWithin(string path, string other) => (RealPath(path) + Path.DirectorySeparatorChar).StartsWith(
        RealPath(other).TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar,
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    /// <summary>Runs an atomic save. Ctrl-C waits for its end, so that no temporary file is left behind.</summary>
    public void Write(Action<string> save) => Interruption.Defer(_ => save(Name));

    public void WriteText(string text) => Write(path => AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text))));

    /// <summary>Any file in an input folder may be one of its images, unless it is named like our own outputs.</summary>
    private static bool Overwrites(string path, string input)
    {
        if (!Directory.Exists(input))
            return IsWithin(path, input);
        return File.Exists(path) && IsWithin(path, input) && Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".RFDDL" or ".HTML" or ".NPY" => false,
            ".CSV" => Data.Images.PictureList.IsLabelTable(input, RealPath(path)),
            _ => true,
        };
    }

    /// <summary>The full path, with the symbolic links in all its parts followed.</summary>
    private static string RealPath(string path) => FollowLinks(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)), MostLinks);

    private static string FollowLinks(string path, int linksLeft)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        string folder = FollowLinks(parent, linksLeft);
        string entry = Path.GetFullPath(Path.Join(folder, Path.GetFileName(path)));
        return linksLeft > 0 && new FileInfo(entry).LinkTarget is { } target
            ? FollowLinks(Path.Combine(folder, target), linksLeft - 1)
            : entry;
    }
}
