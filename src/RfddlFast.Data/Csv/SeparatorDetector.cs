using RfddlFast.Data.Input;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Csv;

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
        foreach ((long number, string text) in lines.Peek())
        {
            if (string.IsNullOrWhiteSpace(text))
                continue;
            string start = text[..Math.Min(text.Length, ExaminedLength)];
            int most = 0;

            // Between tabs, a space is part of a field.
            int tried = start.AsSpan().Trim().Contains('\t') ? Candidates.Length - 1 : Candidates.Length;
            for (int i = 0; i < tried; i++)
            {
                string[] cells = new CsvRecord(number, start, Candidates[i]).Split();
                int numbers = cells.Count(Cell.IsValue);
                scores[i] += numbers;
                splits[i] += cells.Length > 1 ? 1 : 0;
                most = Math.Max(most, numbers);
            }

            if (!budget.Spend(text.Length, start.Length < text.Length && most > 0 ? int.MaxValue : most))
                break;
        }

        // Spaces also stand inside labels and thousands, so against a separator that every line has they must win by far.
        if (Enumerable.Range(0, Candidates.Length - 1).Any(i => splits[i] >= splits[^1] && 2 * scores[i] > scores[^1]))
            scores[^1] = 0;
        return Candidates[Enumerable.Range(0, Candidates.Length).MaxBy(i => (scores[i], splits[i] > 0))];
    }
}
