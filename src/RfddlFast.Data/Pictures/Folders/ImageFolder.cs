using RfddlFast.Data.Errors;
using RfddlFast.Data.Input;
using RfddlFast.Data.Pictures.Codecs;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Pictures.Folders;

/// <summary>Finds the pictures of a folder and their classes, in an order that is the same on every system.</summary>
internal sealed class ImageFolder
{
    private const int MostLinks = 40;

    private static readonly string[] PictureExtensions = [".png", ".jpg", ".jpeg", ".bmp", ".pgm", ".ppm", ".pnm"];
    private static readonly string[] SystemFolders = ["__MACOSX", "@eaDir", "$RECYCLE.BIN", "System Volume Information"];
    private static readonly string[] SplitNames = ["train", "training", "test", "testing", "val", "valid", "validation"];

    /// <summary>Names that say that a lone subfolder holds all the pictures, and is no class.</summary>
    private static readonly string[] HolderNames =
        ["images", "image", "imgs", "img", "pictures", "photos", "data", .. SplitNames];

    private readonly string _realRoot;
    private readonly List<string> _strays = [], _repeats = [], _emptyClasses = [], _loose = [];
    private readonly List<(string Path, string Format)> _unsupported = [];

    public ImageFolder(string root)
    {
        Root = root;
        _realRoot = Resolve(Path.GetFullPath(root));
        List<string> folders = List(root, _loose);
        OtherFiles = _strays.FindAll(path => !Path.GetFileName(path).StartsWith('.') && HasContent(path));
        foreach (string folder in folders)
        {
            int before = Files.Count;
            Walk(folder, visited: []);
            Labels.AddRange(Enumerable.Repeat(Path.GetFileName(folder), Files.Count - before));
            if (Files.Count == before)
                _emptyClasses.Add(folder);
        }

        if (Labels.Count == 0)
        {
            Files.AddRange(_loose);
            _loose.Clear();
        }

        if (Files.Count == 0)
            throw NoPictures();
        AllFiles = [.. _loose, .. Files];
    }

    public string Root { get; }

    /// <summary>The pictures in subfolders, or else those of the folder itself.</summary>
    public List<string> Files { get; private set; } = [];

    /// <summary>Empty when no subfolder holds a picture.</summary>
    public List<string> Labels { get; private set; } = [];

    /// <summary>Also the pictures beside the subfolders.</summary>
    public List<string> AllFiles { get; }

    /// <summary>The folder's own files that are no pictures.</summary>
    public List<string> OtherFiles { get; }

    /// <summary>Whether no subfolder is a class.</summary>
    public bool IsFlat => Labels.Count == 0
        || (Labels[0] == Labels[^1] && HolderNames.Contains(Labels[0], StringComparer.OrdinalIgnoreCase));

    public static bool IsNamedAsPicture(string path) =>
        PictureExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    /// <summary>The names on a picture's path from the root, of which the first is its class.</summary>
    public string[] PartsOf(string file) => Path.GetRelativePath(Root, file).Split(Path.DirectorySeparatorChar);

    /// <summary>Keeps some of the labelled pictures, by their places.</summary>
    public void Keep(Func<int, bool> isKept)
    {
        int[] rows = [.. Enumerable.Range(0, Files.Count).Where(isKept)];
        Files = [.. rows.Select(row => Files[row])];
        Labels = [.. rows.Select(row => Labels[row])];
    }

    /// <summary>What was skipped, when the subfolders give the labels.</summary>
    public List<string> WarningsForClasses()
    {
        List<string> warnings = DescribeSkipped(_strays, _loose);
        if (Labels.Count > 0 && Labels.Distinct().All(label => PartNames.Of(label) != SetPart.None))
        {
            warnings.Add(
                $"{Root}: the classes are {Phrases.List(Labels.Distinct())}. "
                + "If those are parts of a data set, give one of them as the folder.");
        }

        return warnings;
    }

    /// <summary>What was skipped, when a table gives the labels.</summary>
    public List<string> WarningsBeside(string table) =>
        DescribeSkipped(_strays.FindAll(path => Path.GetFullPath(path) != Path.GetFullPath(table)), loose: []);

    /// <summary>The path with every link in it followed.</summary>
    private static string Resolve(string fullPath, int linksLeft = MostLinks)
    {
        fullPath = Path.TrimEndingDirectorySeparator(fullPath);
        if (Path.GetDirectoryName(fullPath) is not { } parent)
            return fullPath;
        parent = Resolve(parent, linksLeft);
        string path = Path.Join(parent, Path.GetFileName(fullPath));
        string? target = linksLeft > 0 ? new DirectoryInfo(path).LinkTarget : null;

        // Windows gives a volume that is mounted in a folder as a link, to a name that is no path.
        bool isVolume = OperatingSystem.IsWindows() && target?.Contains("Volume{", StringComparison.OrdinalIgnoreCase) == true;
        return target is null || isVolume ? path : Resolve(Path.GetFullPath(target, parent), linksLeft - 1);
    }

    private static bool Holds(string outer, string inner) => Path.GetRelativePath(outer, inner) is var relative
        && !Path.IsPathRooted(relative) && relative.Split(Path.DirectorySeparatorChar)[0] != "..";

    /// <summary>A named pipe has no length either, and opening one would wait for ever.</summary>
    private static bool HasContent(string path)
    {
        var file = new FileInfo(path);
        return (file.LinkTarget is null ? file : new(Resolve(file.FullName))) is { Exists: true, Length: > 0 };
    }

    private static ImageFormat? Sniff(string path) =>
        HasContent(path) ? InputFile.Read(path, input => ImageFormats.Detect(input.Content)) : null;

    private void Walk(string folder, HashSet<string> visited)
    {
        string real = Resolve(Path.GetFullPath(folder));
        string parent = Resolve(Path.GetDirectoryName(Path.GetFullPath(folder))!);
        if (Holds(real, _realRoot) || Holds(real, parent) || !visited.Add(real))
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
            throw new DataFileException(
                folder, $"the folder cannot be listed ({e.Message.TrimEnd('.')})", "Check it and its permissions", e);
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
        bool isNamedAsPicture = IsNamedAsPicture(path);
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
        ? new(
            Root,
            $"its pictures are {Phrases.List(_unsupported.Select(file => file.Format).Distinct())}, which cannot be read",
            "Save them as PNG or JPEG")
        : new(
            Root,
            $"it is a folder with no {ImageFormats.ReadableNames} pictures",
            "Give a data file, or a folder with one subfolder of pictures for each class");

    private List<string> DescribeSkipped(List<string> strays, List<string> loose)
    {
        const string Cure = "which must be saved as PNG or JPEG";
        List<string> warnings = [];
        Warn(strays, "stray file or folder", "stray files or folders");
        Warn(loose, "picture outside a class folder", "pictures outside a class folder");
        Warn(_emptyClasses, "folder with no pictures", "folders with no pictures");
        Warn(_repeats, "link to a folder already reached", "links to folders already reached");
        foreach (IGrouping<string, string> format in _unsupported.GroupBy(file => file.Format, file => file.Path))
            Warn([.. format], $"{format.Key} picture, {Cure}", $"{format.Key} pictures, {Cure}");
        return warnings;

        void Warn(List<string> skipped, string one, string many)
        {
            if (skipped.Count == 0)
                return;
            string names = Phrases.List(skipped.Select(path => Phrases.Quote(Path.GetRelativePath(Root, path))));
            warnings.Add($"{Root}: skipped {skipped.Count} {(skipped.Count == 1 ? one : many)}: {names}.");
        }
    }
}
