using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Pictures.Folders;

/// <summary>Finds a folder's pictures by the names that a table gives them, with or without folders and extension.</summary>
internal sealed class PictureNames(string root, IReadOnlyList<string> files)
{
    private readonly ILookup<string, string> _byPath = Index(files, file => Normalise(Path.GetRelativePath(root, file)));
    private readonly ILookup<string, string> _byName = Index(files, file => Path.GetFileName(file));

    public string Root => root;

    public IReadOnlyList<string> Files => files;

    /// <summary>Whether the file lies in every folder that the name gives.</summary>
    public static bool EndsIn(string file, string name)
    {
        string path = "/" + Normalise(Path.GetFullPath(file)), tail = "/" + Normalise(name);
        return path.EndsWith(tail, StringComparison.Ordinal) || WithoutExtension(path).EndsWith(tail, StringComparison.Ordinal);
    }

    /// <summary>The pictures that fit best. A name is only compared, so a table can reach no file outside the folder.</summary>
    public List<string> Find(string name)
    {
        string path = Normalise(name), last = path[(path.LastIndexOf('/') + 1)..];
        if (_byPath.Contains(path))
            return [.. _byPath[path]];
        List<string> below = [.. _byName[last].Where(file => EndsIn(file, path))];
        return below.Count > 0 ? below : [.. _byPath[last]];
    }

    public string Quote(string file) => Phrases.Quote(Path.GetRelativePath(root, file));

    private static string Normalise(string path) =>
        string.Join('/', path.Split('/', '\\').Where(part => part is not ("" or "." or "..")));

    private static string WithoutExtension(string path) => Path.ChangeExtension(path, null);

    private static ILookup<string, string> Index(IReadOnlyList<string> files, Func<string, string> nameOf) => files
        .SelectMany(file => new[] { nameOf(file), WithoutExtension(nameOf(file)) }.Distinct(), (file, name) => (file, name))
        .ToLookup(entry => entry.name, entry => entry.file);
}
