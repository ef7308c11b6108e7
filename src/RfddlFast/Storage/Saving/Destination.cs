using Microsoft.Win32.SafeHandles;

namespace RfddlFast.Storage;

internal enum DestinationKind
{
    NewFile,
    File,

    /// <summary>A named pipe or a device.</summary>
    Special,

    /// <summary>A file that this process already has open, such as /dev/stdout.</summary>
    Descriptor,
}

/// <summary>What a path that is to be written really names.</summary>
internal sealed record Destination(string Name, string RealPath, DestinationKind Kind)
{
    public bool IsStream => Kind is DestinationKind.Special or DestinationKind.Descriptor;

    public bool IsStandardOutput => Links.DescriptorOf(RealPath) == 1;

    public string Folder => Path.GetDirectoryName(RealPath) ?? RealPath;

    /// <exception cref="IOException">It is a folder or read-only, or its folder is missing.</exception>
    public static Destination Of(string path)
    {
        string real = Links.Resolve(path);
        if (Links.DescriptorOf(real) is not null)
            return new(path, real, DestinationKind.Descriptor);
        if (Directory.Exists(real) || Path.EndsInDirectorySeparator(path))
            throw new IOException($"Cannot write {path}: it is a folder.");
        if (IsSpecial(real))
            return new(path, real, DestinationKind.Special);
        if (!Directory.Exists(Path.GetDirectoryName(real)))
            throw new DirectoryNotFoundException($"Cannot write {path}: its folder does not exist.");
        if (!File.Exists(real))
            return new(path, real, DestinationKind.NewFile);
        return IsWritable(real)
            ? new(path, real, DestinationKind.File)
            : throw new IOException($"Cannot write {path}: it is read-only.");
    }

    public static bool IsSpecial(string realPath)
    {
        if (OperatingSystem.IsWindows())
            return realPath.StartsWith(@"\\.\", StringComparison.Ordinal);
        return Posix.StatusOf(realPath) is { } status ? !status.IsRegularFile : Path.GetDirectoryName(realPath) == "/dev";
    }

    /// <summary>Never truncates: a descriptor is written where it stands, so a log keeps its earlier lines.</summary>
    public void WriteStream(Action<Stream> write)
    {
        using FileStream stream = Links.DescriptorOf(RealPath) is int number
            ? new(new SafeFileHandle(number, ownsHandle: false), FileAccess.Write)
            : new(RealPath, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        write(stream);
        stream.Flush();

        // Asking for the handle moves the descriptor's own offset past what was written, for whoever writes next.
        _ = stream.SafeFileHandle;
    }

    // The system lets the superuser write anything, but a file that nobody may write was protected on purpose.
    private static bool IsWritable(string file)
    {
        const UnixFileMode AnyWriter = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;
        if (OperatingSystem.IsWindows())
            return !new FileInfo(file).IsReadOnly;
        return (File.GetUnixFileMode(file) & AnyWriter) != 0 && Posix.MayWrite(file);
    }
}
