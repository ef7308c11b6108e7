using System.Buffers;
using System.Text;
using RfddlFast.Data.Input;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.Libsvm;

/// <summary>
/// Tells LIBSVM text from a table by its first lines. On a pipe it never waits beyond a line that could be a sample.
/// </summary>
internal static class LibsvmDetector
{
    private static readonly SearchValues<char> LabelList = SearchValues.Create("0123456789,");

    private enum Look
    {
        /// <summary>A blank line or a comment.</summary>
        Nothing,

        /// <summary>A sample of either format, such as a lone label, or a date and a time.</summary>
        Either,

        /// <summary>Good LIBSVM text that could also be times of day, or a title such as "Run 1:2".</summary>
        Likely,
        Libsvm,
        Table,
    }

    public static bool Matches(PeekableStream content)
    {
        var encoding = (Encoding)(LineReader.DetectWideEncoding(content) ?? Encoding.UTF8).Clone();
        encoding.DecoderFallback = new DecoderReplacementFallback("");
        for (int wanted = 1; ;)
        {
            ReadOnlySpan<byte> head = content.Peek(wanted);
            bool isAll = head.Length < wanted, isFull = head.Length >= PeekableStream.MostShown;
            ReadOnlySpan<char> text = encoding.GetString(head).AsSpan().TrimStart('\uFEFF');
            if (!isAll)
                text = text[..(text.LastIndexOfAny(isFull ? "\r\n \t" : "\r\n") + 1)];

            Look look = Examine(text);
            if (look != Look.Nothing || isAll || isFull)
                return look is Look.Likely or Look.Libsvm;
            wanted = head.Length + 1;
        }
    }

    /// <summary>Whether a line is LIBSVM text beyond doubt.</summary>
    public static bool IsSample(ReadOnlySpan<char> line) => ExamineLine(line) == Look.Libsvm;

    private static Look Examine(ReadOnlySpan<char> text)
    {
        Look strongest = Look.Nothing;
        foreach (ReadOnlySpan<char> line in text.EnumerateLines())
        {
            Look look = LibsvmReader.DeclaredFirstIndex(line) is null ? ExamineLine(line) : Look.Libsvm;
            if (look is Look.Libsvm or Look.Table)
                return look;
            strongest = look > strongest ? look : strongest;
        }

        return strongest;
    }

    private static Look ExamineLine(ReadOnlySpan<char> line)
    {
        var fields = new LibsvmFields(line);
        if (!fields.MoveNext())
            return line is ['#', not (' ' or '#'), ..] && line.ContainsAnyInRange('0', '9') ? Look.Either : Look.Nothing;

        ReadOnlySpan<char> label = fields.Current.Contains(':') ? [] : fields.Current;
        if (label.ContainsAny(",;|\"") && (label.ContainsAnyExcept(LabelList) || label.EndsWith(',')))
            return Look.Table;
        if (!label.IsEmpty && !fields.MoveNext())
            return label.Contains(',') ? Look.Table : Look.Either;

        int pairs = 0, times = 0, others = 0;
        do
        {
            bool isPair = fields.TrySplit(out _, out ReadOnlySpan<char> value) && !value.Contains(':');
            if (fields.IsQueryId || (isPair && (LibsvmFields.TryParseValue(value, out _) || Cell.IsNumber(value))))
            {
                pairs++;
                times += IsTime(fields.Current) ? 1 : 0;
            }
            else if (!isPair || value.ContainsAny(",;|"))
            {
                others++;
            }
        }
        while (fields.MoveNext());

        // A flawed line still counts, so that the reader can say what is wrong with it.
        if (pairs > times && pairs > others)
            return pairs == 1 && !label.IsEmpty && char.IsLetter(label[0]) ? Look.Likely : Look.Libsvm;
        if (others > 0)
            return Look.Table;
        bool isPlain = !label.TrimStart("+-").ContainsAnyExceptInRange('0', '9') && !line.ContainsAny('\t', ',');
        return pairs > 0 && isPlain ? Look.Likely : Look.Either;
    }

    /// <summary>Such as 9:30 or 12:30.5. A row of LIBSVM text more likely starts with 0:30 or 1:30 than a table does.</summary>
    private static bool IsTime(ReadOnlySpan<char> pair)
    {
        int colon = pair.IndexOf(':');
        return (colon == 2 || (colon == 1 && (pair[0] > '1' || pair.Contains(','))))
            && pair[(colon + 1)..] is [>= '0' and <= '5', >= '0' and <= '9', .. var rest] && rest is [] or ['.' or ',', ..];
    }
}
