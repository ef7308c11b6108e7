using RfddlFast.Storage;

namespace RfddlFast;

/// <summary>
/// A place to save to, as a model saves itself: after a crash or a full disk, what was there before is still whole.
/// </summary>
public sealed class SavePath
{
    private readonly string _path;

    /// <summary>Follows the path's symbolic links. It need not exist, and nothing is written.</summary>
    /// <exception cref="IOException">The links go round in a circle.</exception>
    public SavePath(string path)
    {
        _path = path;
        RealPath = Links.Resolve(path);
    }

    /// <summary>The full path with no link in it. That of a file that this process has open is left as it is.</summary>
    public string RealPath { get; }

    /// <summary>The number of the open file that it names, such as 1 for /dev/stdout, or null.</summary>
    public int? Descriptor => Links.DescriptorOf(RealPath);

    /// <summary>Whether it is a pipe, a device or an open file. Those are written to, and never replaced.</summary>
    public bool IsStream => Descriptor is not null || (!Directory.Exists(RealPath) && Destination.IsSpecial(RealPath));

    private string Parent => Path.GetDirectoryName(RealPath) ?? RealPath;

    /// <summary>Fails now if <see cref="WriteFile"/> would, as far as can be told, so that no long work is lost.</summary>
    /// <exception cref="IOException">It is a folder or read-only, or its folder is missing or takes no new file.</exception>
    public void CheckFile() => AtomicFile.Check(_path);

    /// <summary>Writes a file, which replaces any older one all at once.</summary>
    /// <exception cref="IOException">It cannot be written.</exception>
    public void WriteFile(Action<Stream> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        AtomicFile.Write(_path, write);
    }

    /// <summary>Fails now if <see cref="WriteFolder"/> would, as far as can be told.</summary>
    /// <exception cref="IOException">It is a file or a folder in use, or its parent is missing or takes no new file.</exception>
    public void CheckFolder()
    {
        if (File.Exists(RealPath) || (Directory.Exists(RealPath) && Directory.EnumerateFileSystemEntries(RealPath).Any()))
            throw new IOException($"Cannot write {_path}: it already exists, and only a new or empty folder is filled.");
        if (!Directory.Exists(Parent))
            throw new DirectoryNotFoundException($"Cannot write {_path}: the folder that should hold it does not exist.");
        try
        {
            new TemporaryFile(Parent).Dispose();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"Cannot write {_path}: the folder that should hold it takes no new file.", failure);
        }
    }

    /// <summary>Makes a new folder, or takes the place of an empty one. It appears whole or not at all.</summary>
    /// <param name="fill">Fills the hidden folder whose path it is given.</param>
    /// <inheritdoc cref="CheckFolder" path="/exception"/>
    public void WriteFolder(Action<string> fill)
    {
        ArgumentNullException.ThrowIfNull(fill);
        CheckFolder();
        TemporaryFile.SweepAbandoned(Parent);
        using var staging = new TemporaryFile(Parent);
        Directory.CreateDirectory(staging.CompanionFolder);
        fill(staging.CompanionFolder);
        if (Directory.Exists(RealPath))
            Directory.Delete(RealPath); // only ever an empty one
        Directory.Move(staging.CompanionFolder, RealPath);
    }
}
