using System.Text.RegularExpressions;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Pictures.Folders;

/// <summary>Leaves out what the classes' folders hold beside their samples: masks, and the half that is not wanted.</summary>
internal static partial class ClassContents
{
    public static void Narrow(ImageFolder folder, DatasetOptions options, List<string> warnings)
    {
        if (options.WantedPart == SetPart.None || folder.Labels.Count == 0)
            return;
        LeaveOutMasks(folder, warnings);

        // Subfolders that were asked for as groups are all wanted.
        if (!options.GroupFolders)
            LeaveOutOtherHalves(folder, options.WantedPart, warnings);
    }

    private static void LeaveOutMasks(ImageFolder folder, List<string> warnings)
    {
        string[][] paths = [.. folder.Files.Select(folder.PartsOf)];
        HashSet<string> pictures = [.. paths.Select(WithoutExtension)];
        HashSet<string> besideHolder = [.. paths.SelectMany(path => ParentsOf(path, FolderNames.HoldsPictures))];
        bool IsMask(string[] path) => ParentsOf(path, FolderNames.HoldsMasks).Any(besideHolder.Contains)
            || (OriginalOf(path) is var original && original != WithoutExtension(path) && pictures.Contains(original));

        string[] masks = [.. paths.Where(IsMask).Select(path => Phrases.Quote(Path.Join(path)))];
        if (masks.Length == 0)
            return;
        warnings.Add(
            $"{folder.Root}: skipped {masks.Length} {(masks.Length == 1 ? "mask" : "masks")}: {Phrases.List(masks)}. "
            + "If they are samples, rename them.");
        folder.Keep(row => !IsMask(paths[row]));
    }

    private static void LeaveOutOtherHalves(ImageFolder folder, SetPart wanted, List<string> warnings)
    {
        SetPart[] parts = [.. folder.Files.Select(file => PartOf(folder.PartsOf(file)))];
        bool isSplit = parts.Zip(folder.Labels).GroupBy(picture => picture.Second, picture => picture.First)
            .Any(own => own.Contains(SetPart.Training) && own.Max() > SetPart.Training);
        if (!isSplit)
            return;

        SetPart taken = wanted == SetPart.Training ? wanted : parts.Max();
        folder.Keep(row => parts[row] == taken || (parts[row], taken) is (SetPart.None, SetPart.Training));
        warnings.Add(
            $"{folder.Root}: the classes' folders are split, so the {folder.Files.Count} {taken.ToString().ToLowerInvariant()} "
            + $"pictures were read, and not the other {parts.Length - folder.Files.Count}.");
    }

    /// <summary>A name may repeat its class, as in cats/cats_train.</summary>
    private static SetPart PartOf(string[] path) => path[1..^1]
        .Where(name => PartNames.StemOf(name) is var stem && (stem.Length == 0 || stem == PartNames.StemOf(path[0])))
        .Select(PartNames.Of)
        .FirstOrDefault(part => part != SetPart.None);

    /// <summary>The folders, within a picture's class, in which its path turns into a subfolder of some kind.</summary>
    private static IEnumerable<string> ParentsOf(string[] path, Func<string, bool> isOfKind) =>
        Enumerable.Range(1, path.Length - 2).Where(depth => isOfKind(path[depth])).Select(depth => Path.Join(path[..depth]));

    private static string WithoutExtension(string[] path) => Path.ChangeExtension(Path.Join(path), null);

    /// <summary>Where the picture would lie of which this is the mask.</summary>
    private static string OriginalOf(string[] path)
    {
        string name = MaskMark().Replace(Path.GetFileNameWithoutExtension(path[^1]), "");
        return Path.Join([path[0], .. path[1..^1].Where(inner => !FolderNames.HoldsMasks(inner)), name]);
    }

    [GeneratedRegex(@"[-_. ](mask|gt|seg|segmentation)([-_]?[0-9]+)?$|^mask[-_]", RegexOptions.IgnoreCase)]
    private static partial Regex MaskMark();
}
