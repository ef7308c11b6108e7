using RfddlFast.Data.Errors;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Pictures.Folders;

/// <summary>Finds the subfolder that was meant, where the subfolders are halves, masks or a project's, and not classes.</summary>
internal sealed class TopFolders(ImageFolder folder, DatasetOptions options, Func<string, bool> hasTable)
{
    /// <summary>More folders than this beside "train" and "test" make those two classes among many.</summary>
    private const int MostBesideHalves = 3;

    private readonly string[] _names = [.. folder.Labels.Distinct()];
    private readonly ILookup<string, string[]> _paths = folder.Files.Select(folder.PartsOf).ToLookup(path => path[0]);

    /// <summary>The path to read in the folder's place, or null. Either may come with a warning.</summary>
    public string? Choose(List<string> warnings)
    {
        if (options.WantedPart == SetPart.None)
            return null;
        if ((FindHalf() ?? FindBesideMasks() ?? FindLone()) is not { } name)
        {
            CheckForProject(warnings);
            return null;
        }

        if (_names.Length > 1)
        {
            string others = Phrases.List(_names.Where(other => other != name).Select(other => Phrases.Quote(other)));
            warnings.Add($"{folder.Root}: {Phrases.Quote(name)} was read, and not {others}. To read another, give its path.");
        }

        return PathOf(name);
    }

    private string PathOf(string name) => Path.Join(folder.Root, name);

    private bool HasLabels(string name) => _paths[name].Any(path => path.Length > 2) || hasTable(PathOf(name));

    private bool HoldsOnlyClasses(string name) =>
        _paths[name].All(path => path.Length > 2) && _paths[name].DistinctBy(path => Path.Join(path[1..^1])).Skip(1).Any();

    private string? FindHalf()
    {
        if (Array.FindAll(_names, name => PartNames.Of(name) == SetPart.Training) is not [string training])
            return null;
        string[] heldOut =
        [
            .. _names
                .Where(name => PartNames.Of(name) > SetPart.Training && PartNames.StemOf(name) == PartNames.StemOf(training))
                .OrderByDescending(PartNames.Of),
        ];
        if (heldOut.Length == 0 || _names.Length - heldOut.Length - 1 > MostBesideHalves || !HasLabels(training))
            return null;
        if (options.WantedPart == SetPart.Training)
            return training;

        // A competition's test half has no labels.
        return (options.RequireLabels ? Array.Find(heldOut, HasLabels) : null) ?? heldOut[0];
    }

    private string? FindBesideMasks()
    {
        string[] masks = Array.FindAll(_names, FolderNames.HoldsMasks);
        if (masks.Length == 0 || _names.Except(masks).ToArray() is not [string pictures] || !FolderNames.HoldsPictures(pictures))
            return null;
        return !options.RequireLabels || HasLabels(pictures) ? pictures : throw new DataFileException(
            folder.Root,
            $"{Phrases.Quote(masks[0])} holds the masks of {Phrases.Quote(pictures)}, so there are no classes",
            $"Put each class in a subfolder, or give {PathOf(pictures)} with a table of file,label in {OptionNames.LabelsFile}");
    }

    /// <summary>An unpacked archive often has one folder too many.</summary>
    private string? FindLone()
    {
        if (_names is not [string name] || !HoldsOnlyClasses(name))
            return null;
        string own = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder.Root)));
        bool isPart = PartNames.Of(name) != SetPart.None && PartNames.StemOf(name).Length == 0;
        return name == own || isPart || FolderNames.HoldsPictures(name) ? name : null;
    }

    private void CheckForProject(List<string> warnings)
    {
        string[] rest = Array.FindAll(_names, name => !FolderNames.BelongsToProject(name));
        bool hasProjectFolders = rest.Length < _names.Length;
        string? holder = Array.Find(rest, name => FolderNames.HoldsPictures(name) && HoldsOnlyClasses(name));
        bool isSure = holder is not null && hasProjectFolders;
        holder ??= hasProjectFolders && rest is [string only] && HoldsOnlyClasses(only) ? only : null;
        if (holder is null || !options.RequireLabels)
            return;

        string classes = Phrases.List(_names.Select(name => Phrases.Quote(name)));
        string cause = $"it looks like a project's folder, and its classes would be {classes}";
        if (isSure)
            throw new DataFileException(folder.Root, cause, $"Give {PathOf(holder)}");
        warnings.Add($"{folder.Root}: {cause}. If those are not the classes, give {PathOf(holder)}.");
    }
}
