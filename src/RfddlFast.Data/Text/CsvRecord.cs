using System.Text;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Text;

internal enum Quoting
{
    /// <summary>No field is quoted, so a quote is an ordinary character, as in <c>5" disk</c>.</summary>
    None,
    Regular,
    Irregular,
    Unclosed,
}

/// <summary>The text of one row, which spans lines where a quoted field does.</summary>
/// <remarks>Sep fills its buffer before it returns a row, which would stall a pipe, so it is handed one row at a time.</remarks>
internal sealed record CsvRecord(long Line, string Text, char Separator, Quoting Quoting)
{
    public CsvRecord(long line, string text, char separator)
        : this(line, text, separator, Scan(text, separator, continues: false)) { }

    /// <summary>A first cell such as #1 or #N/A does not make a comment.</summary>
    public bool IsComment => Text is ['#', ' ' or '#', ..] || (Text.StartsWith('#') && !Text.Contains(Separator));

    /// <summary>Joins lines into rows, and leaves out the empty ones.</summary>
    public static IEnumerable<CsvRecord> ReadAll(Lookahead<(long Number, string Text)> lines, char separator)
    {
        while (lines.TryTake(out (long Number, string Text) line))
        {
            var record = new CsvRecord(line.Number, line.Text, separator);
            if (record.Quoting == Quoting.Unclosed)
                record = record.Continue(lines);
            if (record.Text.Any(c => c != separator && c != '"' && !char.IsWhiteSpace(c)))
                yield return record;
        }
    }

    public string[] Split()
    {
        using var fields = new CsvFields(this);
        string[] cells = new string[fields.Count];
        for (int i = 0; i < cells.Length; i++)
            cells[i] = fields[i].ToString();
        return cells;
    }

    public void CheckQuotes(string file)
    {
        if (Quoting is Quoting.Irregular or Quoting.Unclosed)
        {
            throw new DataFileException(
                $"{file}, line {Line}",
                Quoting == Quoting.Unclosed ? "a quote is never closed" : "its quotes do not pair up around whole fields",
                "Close each quoted field, and double any quote inside it");
        }
    }

    private static Quoting Scan(ReadOnlySpan<char> text, char separator, bool continues)
    {
        bool isInside = continues, hasQuoted = continues, hasStray = false;
        ReadOnlySpan<char> padding = separator switch { ' ' => [], '\t' => " ", _ => " \t" };
        for (int at = 0; text[at..].IndexOf('"') is >= 0 and int offset; at++)
        {
            at += offset;
            if (!isInside)
            {
                ReadOnlySpan<char> before = text[..at].TrimEnd(' ');
                isInside = before.IsEmpty || before[^1] == separator || text[at - 1] == separator;
                hasQuoted |= isInside;
                hasStray |= !isInside;
            }
            else if (text[(at + 1)..].StartsWith('"'))
            {
                at++;
            }
            else
            {
                ReadOnlySpan<char> after = text[(at + 1)..];
                hasStray |= after.IndexOfAnyExcept(padding) is >= 0 and int next && after[next] != separator;
                isInside = false;
            }
        }

        return !hasQuoted ? Quoting.None : hasStray ? Quoting.Irregular : isInside ? Quoting.Unclosed : Quoting.Regular;
    }

    private CsvRecord Continue(Lookahead<(long Number, string Text)> lines)
    {
        var text = new StringBuilder(Text);
        Quoting quoting = Quoting;
        while (quoting == Quoting.Unclosed && lines.TryTake(out (long Number, string Text) line))
        {
            if (text.Length + line.Text.Length >= Limits.RowLength)
                break;
            text.Append('\n').Append(line.Text);
            quoting = Scan(line.Text, Separator, continues: true);
        }

        return quoting == Quoting.Regular ? new(Line, text.ToString(), Separator, quoting) : this with { Quoting = quoting };
    }
}
