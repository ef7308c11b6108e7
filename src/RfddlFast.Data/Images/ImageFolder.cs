using RfddlFast.Data.Input;

namespace RfddlFast.Data.Images;

/// <summary>Finds the pictures of a folder and their classes, in an order that is the same on every system.</summary>
internal sealed class ImageFolder
{
    private const int MostLinks = 40;

    private static readonly string[] PictureExtensions = [".png", ".jpg", ".jpeg", ".bmp", ".pgm", ".ppm", ".pnm"];
    private static readonly string[] SystemFolders = ["__MACOSX", "@eaDir", "$RECYCLE.BIN", "System Volume Information"];
    private static readonly string[] SplitNames = ["train", "training", "test", "testing", "val", "valid", "validation"];

    private readonly string _root;
    private readonly string _realRoot;
    private readonly List<string> _strays = [], _repeats = [], _emptyClasses = [];
    private readonly List<(string Path, string Format)> _unsupported = [];

    public ImageFolder(string root)
    {
        _root = root;
        _realRoot = Resolve(Path.GetFullPath(root));
        List<string> loose = [];
        foreach (string folder in List(root, loose))
        {
            int before = Files.Count;
            Walk(folder, visited: []);
            Labels.AddRange(Enumerable.Repeat(Path.GetFileName(folder), Files.Count - before));
            if (Files.Count == before)
                _emptyClasses.Add(folder);
        }

        if (Labels.Count == 0)
        {
            Files.AddRange(loose);
            loose.Clear();
        }

        if (Files.Count == 0)
            throw NoPictures();

        Warn(_strays, "stray file or folder", "stray files or folders");
        Warn(loose, "picture outside a class folder", "pictures outside a class folder");
        Warn(_emptyClasses, "folder with no pictures", "folders with no pictures");
        Warn(_repeats, "link to a folder already reached", "links to folders already reached");
        foreach (IGrouping<string, string> format in _unsupported.GroupBy(file => file.Format, file => file.Path))
            Warn([.. format], $"{format.Key} picture, which must be saved as PNG or JPEG", $"{format.Key} pictures, which must be saved as PNG or JPEG");
        if (Labels.Count > 0 && Labels.All(label => SplitNames.Contains(label, StringComparer.OrdinalIgnoreCase)))
            Warnings.Add($"{root}: the classes are {Phrases.List(Labels.Distinct())}. If those are parts of a data set, give one of them as the folder.");
    }

    public List<string> Files { get; } = [];

    /// <summary>Empty when no subfolder holds a picture.</summary>
    public List<string> Labels { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The path with every link in it followed.</summary>
    private static string Resolve(string fullPath, int linksLeft = MostLinks)
    {
        fullPath = Path.TrimEndingDirectorySeparator(fullPath);
        if (Path.GetDirectoryName(fullPath) is not { } parent)
            return fullPath;
        parent = Resolve(parent, linksLeft);
        string path = Path.Join(parent, Path.GetFileName(fullPath));
        return linksLeft > 0 && new DirectoryInfo(path).LinkTarget is { } target ? Resolve(Path.GetFullPath(target, parent), linksLeft - 1) : path;
    }

    private static bool Holds(string outer, string inner) => Path.GetRelativePath(outer, inner) is var relative
        && !Path.IsPathRooted(relative) && relative.Split(Path.DirectorySeparatorChar)[0] != "..";

    private static ImageFormat? Sniff(string path)
    {
        // A named pipe has no length either, and opening one would wait for ever.
        var file = new FileInfo(path);
        if ((file.LinkTarget is null ? file : new(Resolve(file.FullName))) is not { Exists: true, Length: > 0 })
            return null;
        return InputFile.Read(path, input => ImageFormats.Detect(input.Content));
    }

    private void Walk(string folder, HashSet<string> visited)
    {
        string real = Resolve(Path.GetFullPath(folder));
        if (Holds(real, _realRoot) || Holds(real, Resolve(Path.GetDirectoryName(Path.GetFullPath(folder))!)) || !visited.Add(real))
        {
            _repeats.Add(folder);
            return;
        }

        foreach (string inner in List(folder, Files))
            Walk(inner, visited);
    }

    /// <summary>Adds a folder's own pictures to <paramref name="pictures"/>, and returns its subfolders.</summary>
    private List<string> List(string folder, List<string> pictures)
    {
        string[] entries;
        try
        {
            entries = Directory.GetFileSystemEntries(folder);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new DataFileException(folder, $"the folder cannot be listed ({e.Message.TrimEnd('.')})", "Check it and its permissions", e);
        }

        List<string> folders = [];
        foreach (string path in entries.Order(StringComparer.Ordinal))
        {
            string name = Path.GetFileName(path);
            if (name.StartsWith('.') || SystemFolders.Contains(name))
                _strays.Add(path);
            else if (Directory.Exists(path))
                folders.Add(path);
            else
                SortFile(path, pictures);
        }

        return folders;
    }

    private void SortFile(string path, List<string> pictures)
    {
        bool isNamedAsPicture = PictureExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
        ImageFormat? format = null;
        try
        {
            format = Sniff(path);
        }
        catch (DataFileException) when (!isNamedAsPicture)
        {
            // A locked Thumbs.db is as stray as any other.
        }

        if (format is { Read: null })
            _unsupported.Add((path, format.Name));
        else if (format is not null)
            pictures.Add(path);
        else if (isNamedAsPicture)
            throw DataFileException.Damaged(path, $"it is named as a picture, but holds no {ImageFormats.ReadableNames}");
        else
            _strays.Add(path);
    }

    private DataFileException NoPictures() => _unsupported.Count > 0
        ? new(_root, $"its pictures are {Phrases.List(_unsupported.Select(file => file.Format).Distinct())}, which cannot be read", "Save them as PNG or JPEG")
        : new(_root, $"it is a folder with no {ImageFormats.ReadableNames} pictures", "Give a data file, or a folder with one subfolder of pictures for each class");

    private void Warn(List<string> skipped, string one, string many)
    {
        if (skipped.Count == 0)
            return;
        string names = Phrases.List(skipped.Select(path => Phrases.Quote(Path.GetRelativePath(_root, path))));
        Warnings.Add($"{_root}: skipped {skipped.Count} {(skipped.Count == 1 ? one : many)}: {names}.");
    }
}
