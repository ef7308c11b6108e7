using System.Globalization;
using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>
/// Format version 1 has no field for the atoms' classes, so they travel in a metadata entry that only the file sees. It
/// lists each run of atoms as the place of its label and its length.
/// </summary>
internal static class AtomClassNote
{
    private const string Key = "rfddl.atom-classes";

    public static IReadOnlyDictionary<string, string> AddTo(DictionaryContent content)
    {
        if (content.AtomRuns.Length == 0)
            return content.Metadata;
        string[] runs = Array.ConvertAll(content.AtomRuns, run => FormattableString.Invariant($"{run.Class}x{run.Count}"));
        return new Dictionary<string, string>(content.Metadata) { [Key] = string.Join(' ', runs) };
    }

    /// <summary>Anyone may write metadata, so an entry that does not fit the model is left where it is.</summary>
    public static DictionaryContent TakeFrom(DictionaryContent content)
    {
        if (!content.Metadata.TryGetValue(Key, out string? text))
            return content;
        List<AtomRun> runs = [];
        long atoms = 0;
        foreach (string run in text.Split(' '))
        {
            if (run.Split('x') is not [string place, string length] || !IsCount(place, out int j)
                || !IsCount(length, out int count))
            {
                return content;
            }

            if (j >= content.Embedding.ClassCount)
                return content;
            runs.Add(new(j, count));
            atoms += count;
        }

        var metadata = new Dictionary<string, string>(content.Metadata);
        metadata.Remove(Key);
        return atoms == content.AtomCount ? content with { AtomRuns = [.. runs], Metadata = metadata.AsReadOnly() } : content;
    }

    private static bool IsCount(string text, out int value) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out value);
}
