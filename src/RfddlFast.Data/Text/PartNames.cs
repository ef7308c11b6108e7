using System.Text.RegularExpressions;

namespace RfddlFast.Data.Text;

/// <summary>A part of a data set that comes already split.</summary>
internal enum SetPart
{
    None,
    Training,
    Validation,
    Test,
}

/// <summary>Reads the names of folders and sheets, such as train, TestSet and seg_val.</summary>
internal static partial class PartNames
{
    public static SetPart Of(string name) => WordsOf(name).Select(OfWord).FirstOrDefault(part => part != SetPart.None);

    /// <summary>What a name shares with the other parts' names. "bullet train" and "test tube" share nothing.</summary>
    public static string StemOf(string name) =>
        string.Join(' ', WordsOf(name).Where(word => OfWord(word) == SetPart.None && !Filler().IsMatch(word)));

    private static IEnumerable<string> WordsOf(string name) => Word().Matches(name).Select(word => word.Value.ToLowerInvariant());

    private static SetPart OfWord(string word) => Filler().Replace(word, "") switch
    {
        "train" or "training" => SetPart.Training,
        "val" or "valid" or "validation" or "validate" or "dev" => SetPart.Validation,
        "test" or "testing" or "eval" or "evaluation" or "holdout" => SetPart.Test,
        _ => SetPart.None,
    };

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})")]
    private static partial Regex Word();

    [GeneratedRegex("(dataset|set|data|images|split)$")]
    private static partial Regex Filler();
}
