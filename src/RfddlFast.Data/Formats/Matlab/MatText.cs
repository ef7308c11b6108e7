using System.Text;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Matlab;

/// <summary>The text of char matrices, which are stored column after column and padded to one width.</summary>
internal static class MatText
{
    public static string[] Rows(int[] units, int rows, bool areBytes) =>
    [
        .. Enumerable.Range(0, rows)
            .Select(row => Enumerable.Range(0, units.Length / rows).Select(column => units[(column * rows) + row]))
            .Select(row => areBytes ? DecodeBytes(row) : DecodeCharacters(row)),
    ];

    public static List<string?> ToLabels(string[] rows)
    {
        var pool = new LabelPool();
        return [.. rows.Select(row => pool.Intern(row.AsSpan().TrimEnd([' ', '\0'])))];
    }

    public static string DecodeBytes(IEnumerable<int> units) => ByteText.Decode([.. units.Select(unit => (byte)unit)]);

    private static string DecodeCharacters(IEnumerable<int> units) =>
        string.Concat(units.Select(unit => Rune.IsValid(unit) ? char.ConvertFromUtf32(unit) : ((char)unit).ToString()));
}
