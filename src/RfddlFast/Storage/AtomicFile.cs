namespace RfddlFast.Storage;

/// <summary>Replaces a file all at once: after a crash or a full disk it is either the old one or the new one.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write)
    {
        // Renaming onto a link would replace the link, and leave its file as it was.
        var file = new FileInfo(path);
        string target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        string folder = Path.GetDirectoryName(target) ?? target;
        if (Directory.Exists(target))
            throw new IOException($"Cannot write {path}: it is a folder.");
        if (!Directory.Exists(folder))
            throw new DirectoryNotFoundException($"Cannot write {path}: its folder does not exist.");
        if (!OperatingSystem.IsWindows() && (folder == "/dev" || file.FullName.StartsWith("/dev/fd/", StringComparison.Ordinal)))
        {
            // A device such as /dev/null cannot be replaced, only written to.
            using var device = new FileStream(path, FileMode.Open, FileAccess.Write);
            write(device);
            return;
        }

        string temporary = Path.Combine(folder, $".rfddl-{Environment.ProcessId}-{Random.Shared.NextInt64():x}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException && failure.Message.Contains(temporary, StringComparison.Ordinal))
        {
            throw new IOException($"Cannot write {path}: {failure.Message.Replace(temporary, target, StringComparison.Ordinal)}", failure);
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }
}
