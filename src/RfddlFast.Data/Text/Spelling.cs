using System.Text;

namespace RfddlFast.Data.Text;

/// <summary>Tells when two texts are spellings of one word.</summary>
internal static class Spelling
{
    // string.Normalize does nothing in a program that is built without culture data.
    private static readonly (char Accent, string Accented, string Bare)[] Accents =
    [
        ('\u0300', "ÀÈÌÒÙàèìòùЀЍѐѝ", "AEIOUaeiouЕИеи"),
        ('\u0301', "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźΆΈΉΊΌΎΏΐάέήίΰόύώЃЌѓќ", "AEIOUYaeiouyCcLlNnRrSsZzΑΕΗΙΟΥΩϊαεηιϋουωГКгк"),
        ('\u0302', "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ", "AEIOUaeiouCcGgHhJjSsWwYy"),
        ('\u0303', "ÃÑÕãñõĨĩŨũ", "ANOanoIiUu"),
        ('\u0304', "ĀāĒēĪīŌōŪū", "AaEeIiOoUu"),
        ('\u0306', "ĂăĔĕĞğĬĭŎŏŬŭЎЙйў", "AaEeGgIiOoUuУИиу"),
        ('\u0307', "ĊċĖėĠġİŻż", "CcEeGgIZz"),
        ('\u0308', "ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёї", "AEIOUaeiouyYΙΥιυЕІеі"),
        ('\u030A', "ÅåŮů", "AaUu"),
        ('\u030B', "ŐőŰű", "OoUu"),
        ('\u030C', "ČčĎďĚěĽľŇňŘřŠšŤťŽž", "CcDdEeLlNnRrSsTtZz"),
        ('\u031B', "ƠơƯư", "OoUu"),
        ('\u0326', "ȘșȚț", "SsTt"),
        ('\u0327', "ÇçĢģĶķĻļŅņŖŗŞşŢţ", "CcGgKkLlNnRrSsTt"),
        ('\u0328', "ĄąĘęĮįŲų", "AaEeIiUu"),
    ];

    /// <summary>One text for those that surely agree: True and TRUE, a full stop or none, an accent coded apart.</summary>
    public static string Meaning(string text)
    {
        string word = text is [.., not '.', '.'] ? text[..^1] : text;
        return bool.TryParse(word, out bool truth) ? truth.ToString() : SplitAccents(word);
    }

    /// <summary>Each set of texts that differ only in their <see cref="Meaning"/>'s spelling, letter case or spaces.</summary>
    public static string[][] FindAlike(IEnumerable<string> texts) =>
    [
        .. texts.GroupBy(text => WithoutSpaces(Meaning(text)), StringComparer.OrdinalIgnoreCase)
            .Where(spellings => spellings.Count() > 1)
            .Select(spellings => spellings.ToArray()),
    ];

    /// <summary>What tells the texts of such sets apart, for a message.</summary>
    public static string DescribeDifference(string[][] sets) =>
        sets.All(set => set.Select(WithoutSpaces).Distinct(StringComparer.OrdinalIgnoreCase).Count() == 1)
            ? "case or spaces"
            : "case, spaces, a full stop or the coding of an accent";

    private static string WithoutSpaces(string text) => string.Concat(text.Where(c => !char.IsWhiteSpace(c)));

    private static string SplitAccents(string text)
    {
        if (Ascii.IsValid(text))
            return text;
        var split = new StringBuilder();
        foreach (char letter in text)
        {
            (char accent, string? accented, string bare) = Array.Find(Accents, entry => entry.Accented.Contains(letter));
            if (accented is null)
                split.Append(letter);
            else
                split.Append(bare[accented.IndexOf(letter)]).Append(accent);
        }

        return split.ToString();
    }
}
