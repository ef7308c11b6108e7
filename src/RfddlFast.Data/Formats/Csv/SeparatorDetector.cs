using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.Csv;

/// <summary>Finds the separator that splits the first lines into the most numbers.</summary>
internal static class SeparatorDetector
{
    /// <summary>
    /// In order of preference: with decimal commas, a comma can split off as many numbers as the true separator.
    /// </summary>
    private const string Candidates = "\t;|, ";

    /// <summary>The start of a line is enough to tell.</summary>
    private const int ExaminedLength = 2000;

    public static char Detect(Lookahead<(long Number, string Text)> lines, PreviewBudget budget)
    {
        // Excel's way to declare it.
        if (lines.Peek().FirstOrDefault().Text?.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char declared]
            && (Candidates.Contains(declared) || declared == ':'))
        {
            lines.TryTake(out _);
            return declared;
        }

        int[] scores = new int[Candidates.Length];
        int[] splits = new int[Candidates.Length];
        List<(long Number, string Text)> seen = [];
        foreach ((long number, string text) in lines.Peek())
        {
            seen.Add((number, text));
            if (string.IsNullOrWhiteSpace(text))
                continue;
            string start = text[..Math.Min(text.Length, ExaminedLength)];
            int most = 0;

            // Between tabs, a space is part of a field.
            int tried = start.AsSpan().Trim().Contains('\t') ? Candidates.Length - 1 : Candidates.Length;
            for (int i = 0; i < tried; i++)
            {
                string[] cells = new CsvRecord(number, start, Candidates[i]).Split();
                int numbers = cells.Count(cell => Cell.IsValue(cell) || Amount.IsAmount(cell));
                scores[i] += numbers;
                splits[i] += cells.Length > 1 ? 1 : 0;
                most = Math.Max(most, numbers + cells.Count(cell => cell.Contains('[') && VectorCell.IsVector(cell)));
            }

            if (!budget.Spend(text.Length, start.Length < text.Length && most > 0 ? int.MaxValue : most))
                break;
        }

        // Spaces also stand inside labels and thousands, so against a separator that every line has they must win by far.
        if (Enumerable.Range(0, Candidates.Length - 1).Any(i => splits[i] >= splits[^1] && 2 * scores[i] > scores[^1]))
            scores[^1] = 0;
        char best = Candidates[Enumerable.Range(0, Candidates.Length).MaxBy(i => (scores[i], splits[i] > 0))];
        return Candidates[..^1].FirstOrDefault(other => other != best && Overrules(other, best, seen), best);
    }

    /// <summary>The numbers inside a vector or a sentence must not outvote a separator that makes a regular table.</summary>
    private static bool Overrules(char separator, char best, List<(long Number, string Text)> lines)
    {
        if (!lines.Exists(line => line.Text.Contains(separator)))
            return false;
        List<CsvRecord> records = ReadRecords(lines, separator);
        if (RegularWidth(records) < 2)
            return false;
        List<CsvRecord> rivals = ReadRecords(lines, best);
        if (RegularWidth(rivals) < 2)
            return true;

        // Between decimal commas stand runs of numbers too, but there the other reading leaves no broken cell.
        return records[^1].Split().Any(VectorCell.IsVector)
            && rivals[^1].Split().Any(cell => cell.Contains(separator) && !Cell.IsNumber(cell));
    }

    /// <summary>Leaves out comments, and a last row that the lines seen so far do not finish.</summary>
    private static List<CsvRecord> ReadRecords(List<(long Number, string Text)> lines, char separator) =>
        [.. CsvRecord.ReadAll(new(lines), separator).Where(record => !record.IsComment && record.Quoting != Quoting.Unclosed)];

    /// <summary>The number of fields that all rows have, or 0.</summary>
    private static int RegularWidth(List<CsvRecord> records)
    {
        if (records.Exists(record => record.Quoting == Quoting.Irregular))
            return 0;
        return records.Select(record => record.Split().Length).Distinct().Take(2).ToArray() is [int width] ? width : 0;
    }
}
