using System.Numerics;

namespace RfddlFast.Storage;

/// <summary>
/// A hidden file beside a destination. Its writer holds a lock on it, so that a later save can tell one that a killed
/// process left behind, and remove it. Locks on a shared folder may not reach other machines, so its name tells whose it is.
/// </summary>
internal sealed class TemporaryFile : IDisposable
{
    private const string Prefix = ".rfddl-", Suffix = ".tmp", FolderSuffix = ".d";

    // The lock begins just after the file is made, and ends just before it is renamed.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    // Longer than any save, and than two machines' clocks differ.
    private static readonly TimeSpan GraceForOthers = TimeSpan.FromDays(2);

    private static readonly string OwnSuffix = $"-{IdentifyMachine():x8}{Suffix}";

    public TemporaryFile(string folder)
    {
        Path = System.IO.Path.Join(folder, $"{Prefix}{Environment.ProcessId}-{Random.Shared.NextInt64():x}{OwnSuffix}");
        Stream = new FileStream(Path, FileMode.CreateNew, FileAccess.Write, FileShare.None);
    }

    public string Path { get; }

    public FileStream Stream { get; }

    /// <summary>The name for a folder that is removed with this file, if it is still there then.</summary>
    public string CompanionFolder => Path + FolderSuffix;

    public static void SweepAbandoned(string folder)
    {
        var options = new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint };
        foreach (string file in Directory.EnumerateFiles(folder, $"{Prefix}*-*{Suffix}", options))
        {
            try
            {
                TimeSpan grace = file.EndsWith(OwnSuffix, StringComparison.Ordinal) ? Grace : GraceForOthers;
                if (Destination.IsSpecial(file) || DateTime.UtcNow - File.GetLastWriteTimeUtc(file) < grace)
                    continue;
                new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
                Remove(file);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // It is still being written, or it is somebody else's.
            }
        }
    }

    /// <summary>Flushes it to disk, ready to be renamed.</summary>
    public void Close()
    {
        Stream.Flush(flushToDisk: true);
        File.SetLastWriteTimeUtc(Stream.SafeFileHandle, DateTime.UtcNow);
        Stream.Dispose();
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        catch (IOException)
        {
            // The disk is still full, and the bytes are no longer wanted.
        }

        Remove(Path);
    }

    /// <summary>Cloned machines share a name, so Linux's number for this boot counts too.</summary>
    private static uint IdentifyMachine()
    {
        const string BootFile = "/proc/sys/kernel/random/boot_id";
        string boot = "";
        try
        {
            boot = File.Exists(BootFile) ? File.ReadAllText(BootFile) : "";
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The name must do.
        }

        return (Environment.MachineName + boot).Aggregate(0u, (hash, letter) => BitOperations.Crc32C(hash, letter));
    }

    private static void Remove(string file)
    {
        if (Directory.Exists(file + FolderSuffix))
            Directory.Delete(file + FolderSuffix, recursive: true);
        File.Delete(file);
    }
}
