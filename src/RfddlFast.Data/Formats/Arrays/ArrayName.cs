using System.Text.RegularExpressions;
using RfddlFast.Data.Columns.Roles;

namespace RfddlFast.Data.Formats.Arrays;

/// <summary>The part of a split data set that an array belongs to.</summary>
internal enum SplitPart
{
    None,
    Training,
    Validation,
    Test,
}

/// <summary>What a name such as <c>x_test</c>, <c>Xte</c>, <c>trainLabels</c> or <c>data.y</c> says of its array.</summary>
internal sealed partial class ArrayName
{
    private static readonly Dictionary<string, SplitPart> Markers = new()
    {
        ["training"] = SplitPart.Training,
        ["train"] = SplitPart.Training,
        ["trn"] = SplitPart.Training,
        ["tr"] = SplitPart.Training,
        ["validation"] = SplitPart.Validation,
        ["valid"] = SplitPart.Validation,
        ["val"] = SplitPart.Validation,
        ["dev"] = SplitPart.Validation,
        ["testing"] = SplitPart.Test,
        ["test"] = SplitPart.Test,
        ["tst"] = SplitPart.Test,
        ["te"] = SplitPart.Test,
        ["ts"] = SplitPart.Test,
        ["tt"] = SplitPart.Test,
    };

    /// <summary>The words in lower case, without the one that gives the <see cref="Part"/>.</summary>
    private readonly List<string> _words = [];

    public ArrayName(string name)
    {
        int lastField = name.LastIndexOf('.') + 1;
        int wordsBeforeLastField = 0;
        foreach (Match word in Words().Matches(name))
        {
            Add(word.Value.ToLowerInvariant());
            if (word.Index < lastField)
                wordsBeforeLastField = _words.Count;
        }

        // In "labels.test" the struct gives the meaning, and in "data.y" the field does.
        List<string> own = _words.Count > wordsBeforeLastField ? _words[wordsBeforeLastField..] : _words;
        IsLabel = own is [_] or [_, "onehot"] or [_, "one", "hot"] && IsLabelWord(own[0]);
        IsSamples = own is [var only] && IsSamplesWord(only);
        IsColumnNames = own.Exists(IsColumnWord);
        Stem = string.Join(' ', _words);
    }

    public SplitPart Part { get; private set; }

    /// <summary>What the name shares with its counterparts in the other parts of a split.</summary>
    public string Stem { get; }

    public bool IsLabel { get; }

    public bool IsSamples { get; }

    public bool IsColumnNames { get; }

    public bool IsInOtherPartThan(ArrayName other) =>
        Part != SplitPart.None && other.Part != SplitPart.None && Part != other.Part;

    public bool SharesPartWith(ArrayName other) => Part != SplitPart.None && Part == other.Part;

    /// <summary>Whether the names differ only in a word for labels and one for samples, as <c>y2</c> and <c>X2</c> do.</summary>
    public bool NamesLabelsOf(ArrayName samples) =>
        Part == samples.Part && Without(IsLabelWord) is { } rest && rest == samples.Without(IsSamplesWord);

    private static bool IsSamplesWord(string word) =>
        CommonNames.IsSamples(word) || word is "feat" or "feats" or "feature" or "dat" or "image" or "imgs" or "inputs";

    private static bool IsColumnWord(string word) =>
        word is "feature" or "features" or "featurenames" or "column" or "columns" or "cols" or "colnames" or "header"
            or "headers" or "colheaders" or "attributes" or "variables" or "varnames";

    /// <summary>Code for dictionary learning calls its one-hot labels H_train and H_test.</summary>
    private bool IsLabelWord(string word) =>
        CommonNames.IsLabel(word) || (Part != SplitPart.None && word is "h" or "ls" or "lab" or "lbl");

    private string? Without(Predicate<string> isRole)
    {
        int role = _words.FindLastIndex(isRole);
        return role < 0 ? null : string.Join(' ', _words.Where((_, index) => index != role));
    }

    private void Add(string word)
    {
        if (Markers.TryGetValue(word, out SplitPart whole))
        {
            Part = whole;
            return;
        }

        if (IsSamplesWord(word) || CommonNames.IsLabel(word))
        {
            _words.Add(word);
            return;
        }

        // A marker is split off only a known word, so that "state" and "latest" stay whole.
        foreach ((string marker, SplitPart part) in Markers)
        {
            string rest = word.StartsWith(marker, StringComparison.Ordinal) ? word[marker.Length..]
                : word.EndsWith(marker, StringComparison.Ordinal) ? word[..^marker.Length]
                : "";
            if (IsSamplesWord(rest) || CommonNames.IsLabel(rest) || rest is "ls" or "set")
            {
                Part = part;
                _words.Add(rest);
                return;
            }
        }

        _words.Add(word);
    }

    [GeneratedRegex(@"\p{Lu}?[\p{Ll}\p{Lo}]+|\p{Lu}+(?!\p{Ll})|[0-9]+")]
    private static partial Regex Words();
}
