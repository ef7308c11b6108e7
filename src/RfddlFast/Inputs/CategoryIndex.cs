using System.Runtime.InteropServices;
using System.Text;
using RfddlFast.Simd;

namespace RfddlFast.Inputs;

/// <summary>Finds a category's place in its column, by the rules with which a table's cells are read.</summary>
internal sealed class CategoryIndex
{
    public const int Unknown = -1;

    private static readonly string[] MissingSpellings =
        ["", "?", "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NAN", "NULL"];

    private readonly SpellingTable _utf16;
    private readonly SpellingTable _utf8;

    public CategoryIndex(string[] categories)
    {
        Dictionary<string, int> places = [];
        for (int place = 0; place < categories.Length; place++)
            places[categories[place]] = place;
        int missing = Array.IndexOf(categories, "");
        foreach (string spelling in MissingSpellings)
            places[spelling] = missing;
        _utf16 = new(places, text => MemoryMarshal.AsBytes(text.AsSpan()).ToArray());
        _utf8 = new(places, Encoding.UTF8.GetBytes);
    }

    public static bool IsMissing(string text) => Array.IndexOf(MissingSpellings, text.Trim()) >= 0;

    [MethodImpl(Tuning.Inline)]
    public int Find(ReadOnlySpan<char> text) => _utf16.Find(MemoryMarshal.AsBytes(text.Trim()));

    [MethodImpl(Tuning.Inline)]
    public int Find(ReadOnlySpan<byte> text)
    {
        bool isBare = text is [> (byte)' ' and <= (byte)'~', ..] and [.., > (byte)' ' and <= (byte)'~'];
        return _utf8.Find(isBare ? text : Trim(text));
    }

    private static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text)
    {
        // What cannot be decoded comes out as the replacement character, which is no space.
        while (true)
        {
            Rune.DecodeFromUtf8(text, out Rune first, out int firstLength);
            Rune.DecodeLastFromUtf8(text, out Rune last, out int lastLength);
            if (Rune.IsWhiteSpace(first))
                text = text[firstLength..];
            else if (Rune.IsWhiteSpace(last))
                text = text[..^lastLength];
            else
                return text;
        }
    }
}
