using System.Globalization;

namespace RfddlFast.Storage;

/// <summary>
/// Follows symbolic links as the system does. .NET takes ".." away as text, which after a link names another file.
/// </summary>
internal static class Links
{
    private const int MostLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>
    /// The full path with no link in it. It need not exist. The link of one of our own descriptors is left as it is.
    /// </summary>
    public static string Resolve(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);

        // Windows itself takes ".." as text in the path that it is given.
        string full = OperatingSystem.IsWindows() ? Path.GetFullPath(path) : FromCurrentFolder(path);
        if (full.StartsWith(@"\\.\", StringComparison.Ordinal))
            return full;
        var pending = new Stack<string>();
        string resolved = Push(full, pending) ?? "";
        for (int links = 0; pending.TryPop(out string? name);)
        {
            string next = name == ".." ? Path.GetDirectoryName(resolved) ?? resolved : Path.Join(resolved, name);
            bool isDescriptor = pending.Count == 0 && DescriptorOf(next) is not null;
            if (isDescriptor || TargetOf(next) is not { } target)
            {
                resolved = next;
                continue;
            }

            if (++links > MostLinks)
                throw new IOException($"{path}: its symbolic links go round in a circle.");
            resolved = Push(target, pending) ?? resolved;
        }

        return resolved;
    }

    /// <summary>The number of the open file of this process that a resolved path names, if it names one.</summary>
    public static int? DescriptorOf(string realPath)
    {
        string? folder = Path.GetDirectoryName(realPath);
        bool isOurs = folder == "/dev/fd" || folder == $"/proc/{Environment.ProcessId}/fd";
        return isOurs && int.TryParse(Path.GetFileName(realPath), NumberStyles.None, null, out int number) ? number : null;
    }

    /// <summary>Windows gives a volume that is mounted in a folder as a link, to a name that is no path.</summary>
    public static bool IsVolume(string target) =>
        target.TrimStart('\\', '?').StartsWith("Volume{", StringComparison.OrdinalIgnoreCase);

    private static string FromCurrentFolder(string path) =>
        Path.IsPathRooted(path) ? path : Path.Join(Environment.CurrentDirectory, path);

    private static string? TargetOf(string path)
    {
        try
        {
            string? target = new FileInfo(path).LinkTarget;
            return OperatingSystem.IsWindows() && target is not null && IsVolume(target) ? null : target;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Using the path will fail too, with a better message.
            return null;
        }
    }

    /// <summary>Puts a path's names first in line, and returns its root if it has one.</summary>
    private static string? Push(string path, Stack<string> pending)
    {
        string root = Path.GetPathRoot(path) ?? "";
        string[] names = path[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries);
        for (int i = names.Length - 1; i >= 0; i--)
        {
            if (names[i] != ".")
                pending.Push(names[i]);
        }

        return root.Length > 0 ? root : null;
    }
}
