using System.Runtime.InteropServices;

namespace RfddlFast.Cli.Output;

/// <summary>A file to be written, checked before the work that fills it begins.</summary>
internal sealed class OutputFile
{
    private const int MostLinks = 40;

    public OutputFile(string path, params string?[] inputs)
    {
        if (path.Length == 0)
            throw new UsageException("--output needs a file's name.");
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new UsageException($"--output {path} is a folder. Name a file in it.");
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new UsageException($"--output {path}: its folder does not exist.");
        if (inputs.FirstOrDefault(input => File.Exists(input) && IsSameFile(input, path)) is { } overwritten)
            throw new UsageException($"--output {path} would overwrite the input {overwritten}. Choose another name.");
        Name = path;
    }

    public string Name { get; }

    /// <summary>Runs an atomic save. Ctrl-C waits for its end, so that no temporary file is left behind.</summary>
    public void Write(Action<string> save)
    {
        using var interruption = new CancellationTokenSource();
        using (PosixSignalRegistration.Create(PosixSignal.SIGINT, Defer))
        using (PosixSignalRegistration.Create(PosixSignal.SIGTERM, Defer))
            save(Name);

        interruption.Token.ThrowIfCancellationRequested();

        void Defer(PosixSignalContext signal)
        {
            signal.Cancel = true;
            interruption.Cancel();
        }
    }

    private static bool IsSameFile(string first, string second) => string.Equals(
        RealPath(first),
        RealPath(second),
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    /// <summary>The full path, with the symbolic links in all its parts followed.</summary>
    private static string RealPath(string path) => FollowLinks(Path.GetFullPath(path), MostLinks);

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
