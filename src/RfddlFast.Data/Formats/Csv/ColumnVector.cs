using RfddlFast.Data.Input;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.Csv;

/// <summary>One sample with a value on each line, as numpy.savetxt writes a vector.</summary>
internal static class ColumnVector
{
    /// <summary>One row where the whole file is a column of so many numbers, and otherwise the lines as they are.</summary>
    public static IEnumerable<(long Number, string Text)> AsRow(IEnumerable<(long Number, string Text)> source, int featureCount)
    {
        var lines = new Lookahead<(long Number, string Text)>(source);
        if (featureCount > 1 && Join(lines.Peek(), featureCount) is { } row)
        {
            yield return row;
            yield break;
        }

        while (lines.TryTake(out (long Number, string Text) line))
            yield return line;
    }

    /// <summary>It reads no further than the first line of any other kind, so a pipe of rows is not kept waiting.</summary>
    private static (long Number, string Text)? Join(IEnumerable<(long Number, string Text)> lines, int featureCount)
    {
        List<string> values = [];
        long first = 0;
        foreach ((long number, string text) in lines)
        {
            string cell = text.Trim();
            if (cell is "" or ['#', ' ', ..])
                continue;
            bool isValue = NumberParser.TryParse(cell, '.', out _, allowGroups: false) || Cell.IsMissing(cell);
            if (!isValue || values.Count == featureCount)
                return null;
            first = values.Count == 0 ? number : first;
            values.Add(TableText.Number(cell));
        }

        return values.Count == featureCount ? (first, string.Join(',', values)) : null;
    }
}
