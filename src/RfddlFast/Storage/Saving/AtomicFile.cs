namespace RfddlFast.Storage;

/// <summary>
/// The one way that models, reports and outputs are written. A regular file is replaced all at once, so after a crash or a
/// full disk it is either the old one or the new one. Anything else is written to, and stays what it is.
/// </summary>
internal static class AtomicFile
{
    // EBUSY, which has this number on every Unix.
    private const int Busy = 16;

    /// <summary>Fails now if a later <see cref="Write"/> would, as far as can be told. It changes nothing.</summary>
    public static Destination Check(string path)
    {
        var destination = Destination.Of(path);
        if (destination.Kind == DestinationKind.NewFile)
            Begin(destination)?.Dispose();
        return destination;
    }

    public static void Write(string path, Action<Stream> write)
    {
        var destination = Destination.Of(path);
        if (destination.IsStream)
        {
            destination.WriteStream(write);
            return;
        }

        TemporaryFile.SweepAbandoned(destination.Folder);
        using TemporaryFile? temporary = Begin(destination);
        try
        {
            if (temporary is null || !TakeOverAccess(destination, temporary))
                Overwrite(destination, write);
            else
                Replace(destination, temporary, write);
        }
        catch (Exception failure) when (IsAbout(failure, temporary?.Path))
        {
            string cause = failure.Message.Replace(temporary!.Path, destination.RealPath, StringComparison.Ordinal);
            throw new IOException($"Cannot write {path}: {cause}", failure);
        }
    }

    private static bool IsAbout(Exception failure, string? file) => failure is IOException or UnauthorizedAccessException
        && file is not null && failure.Message.Contains(file, StringComparison.Ordinal);

    /// <summary>
    /// Null for a file that may be written in a folder that may not, as a file mounted into a container often is.
    /// </summary>
    private static TemporaryFile? Begin(Destination destination)
    {
        if (destination.Kind == DestinationKind.File && !OperatingSystem.IsWindows() && !Posix.MayWrite(destination.Folder))
            return null;
        try
        {
            return new(destination.Folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string cause = failure is IOException ? failure.Message.Split(" : ")[0].TrimEnd('.') : "permission is denied";
            throw new IOException($"Cannot write {destination.Name}: its folder takes no new file ({cause}).", failure);
        }
    }

    /// <summary>Returns false if a new file could not have the old one's owner and group.</summary>
    private static bool TakeOverAccess(Destination destination, TemporaryFile temporary)
    {
        if (destination.Kind != DestinationKind.File || OperatingSystem.IsWindows())
            return true;
        if (Posix.StatusOf(destination.RealPath) is { } status && !Posix.TrySetOwner(temporary.Stream.SafeFileHandle, status))
            return false;
        File.SetUnixFileMode(temporary.Stream.SafeFileHandle, File.GetUnixFileMode(destination.RealPath));
        Posix.CopyAccessList(destination.RealPath, temporary.Stream.SafeFileHandle);
        return true;
    }

    private static void Replace(Destination destination, TemporaryFile temporary, Action<Stream> write)
    {
        write(temporary.Stream);
        temporary.Close();
        if (OperatingSystem.IsWindows())
        {
            // Unlike a move, this keeps the old file's permissions.
            if (destination.Kind == DestinationKind.File)
                File.Replace(temporary.Path, destination.RealPath, null, ignoreMetadataErrors: true);
            else
                File.Move(temporary.Path, destination.RealPath, overwrite: true);
            return;
        }

        int error = Posix.Rename(temporary.Path, destination.RealPath);
        if (error == Busy)
            Overwrite(destination, stream => stream.Write(File.ReadAllBytes(temporary.Path))); // a mount point
        else if (error != 0)
            throw new IOException($"Cannot write {destination.Name}: {Posix.Describe(error)}.");
        Posix.FlushFolder(destination.Folder);
    }

    /// <summary>
    /// For a file that cannot be replaced. Its old bytes stay until the new ones are complete and have their room.
    /// </summary>
    private static void Overwrite(Destination destination, Action<Stream> write)
    {
        using var content = new MemoryStream();
        write(content);
        ReadOnlySpan<byte> bytes = content.GetBuffer().AsSpan(0, (int)content.Length);
        using var file = new FileStream(destination.RealPath, FileMode.Open, FileAccess.Write, FileShare.Read, bufferSize: 0);
        long oldLength = file.Length;
        int shared = (int)Math.Min(oldLength, bytes.Length);
        try
        {
            file.Position = shared;
            file.Write(bytes[shared..]);
        }
        catch (IOException)
        {
            file.SetLength(oldLength);
            throw;
        }

        file.Position = 0;
        file.Write(bytes[..shared]);
        file.SetLength(bytes.Length);
        file.Flush(flushToDisk: true);
    }
}
