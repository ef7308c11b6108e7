using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Pictures.Folders;

/// <summary>Takes each picture's group from its path, which is class/group/picture.</summary>
/// <remarks>
/// smile/anna and frown/anna are one group. Joining two that are unrelated only leaves more out at a time, while parting one
/// would let near copies vouch for each other.
/// </remarks>
internal static class FolderGroups
{
    public static ImmutableArray<string> Of(ImageFolder folder, List<string> warnings)
    {
        string[][] paths = [.. folder.Files.Select(folder.PartsOf)];
        string[] alone = [.. paths.Where(path => !IsInGroup(path)).Select(path => Phrases.Quote(GroupOf(path)))];
        if (alone.Length == paths.Length)
        {
            throw new DataFileException(
                folder.Root,
                "no picture lies in a subfolder inside its class's folder, so there are no groups",
                $"Arrange them as class/group/picture, or leave out {OptionNames.GroupFolders}");
        }

        if (alone.Length > 0)
            warnings.Add($"{folder.Root}: these lie in no subfolder, so each is a group of its own: {Phrases.List(alone)}.");
        return [.. paths.Select(GroupOf)];
    }

    private static bool IsInGroup(string[] path) => path.Length > 2;

    /// <summary>A lone picture's group holds a slash, so it is the name of no subfolder.</summary>
    private static string GroupOf(string[] path) => IsInGroup(path) ? path[1] : string.Join('/', path);
}
