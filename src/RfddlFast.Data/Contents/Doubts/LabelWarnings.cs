using RfddlFast.Data.Errors;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Contents.Doubts;

/// <summary>Finds labels and groups that can be used but are probably not what was meant.</summary>
internal static class LabelWarnings
{
    /// <summary>More different numbers than this can be a measurement or an id.</summary>
    private const int FewClasses = 20;

    /// <summary>With fewer samples, two classes cannot both have two, so a lone one says nothing about the labels.</summary>
    private const int TwoPairs = 4;

    public static IEnumerable<string> Find(
        string file, FileContents contents, KeyValuePair<string, int>[] classes, bool isForModel)
    {
        string[] names = [.. classes.Select(entry => entry.Key)];
        if (LooksContinuous(names, contents.Labels.Length, isForModel))
        {
            yield return $"{file}: the labels from {contents.LabelSource} look continuous, "
                + $"with {names.Length} different numbers in "
                + $"{contents.Labels.Length} samples. Each becomes a class. "
                + $"If they are measurements, choose others with {OptionNames.Label}.";
        }
        else if (!isForModel && contents.Labels.Length >= TwoPairs
            && classes.Where(entry => entry.Value == 1).ToArray() is { Length: > 0 } lone)
        {
            yield return $"{file}: {(lone.Length == 1 ? "1 class has" : $"{lone.Length} classes have")} only one sample: "
                + $"{Phrases.List(lone.Select(entry => Phrases.Quote(entry.Key)))}. Check the spelling, or add samples.";
        }

        if (Spelling.FindAlike(names) is [_, ..] alike)
            yield return OfSpellings(file, "labels", "classes", alike);
        if (Spelling.FindAlike(contents.Groups.Distinct()) is [_, ..] groups)
            yield return OfSpellings(file, "names", "groups", groups);
    }

    public static string OfSpellings(string file, string texts, string kinds, string[][] alike)
    {
        IEnumerable<string> sets = alike.Select(set => string.Join(" and ", set.Take(3).Select(name => Phrases.Quote(name))));
        return $"{file}: {texts} that differ only by {Spelling.DescribeDifference(alike)} are different {kinds}: "
            + $"{Phrases.List(sets)}. If they mean the same, spell them alike.";
    }

    private static bool LooksContinuous(string[] names, int samples, bool isForModel)
    {
        if (names.Length <= 2 || !names.All(name => Cell.IsNumber(name)))
            return false;

        // A small test file may well have one sample of each class.
        bool seldomRepeat = !isForModel && names.Length * 2 > samples;
        return names.All(name => Cell.IsWholeNumber(name))
            ? seldomRepeat && names.Length > FewClasses
            : seldomRepeat || names.Length > FewClasses;
    }
}
