using System.Text;

namespace RfddlFast.Data.Formats.Arff;

/// <summary>Walks over the words and marks of one line of ARFF, as far as its comment.</summary>
internal sealed class ArffScanner(string file, long line, string text)
{
    private int _at;

    public long Line => line;

    public string Place => $"{file}, line {line}";

    public bool IsAtEnd => Peek() == '%';

    /// <summary>The next character that is not white space. The end of the line counts as a comment.</summary>
    public char Peek()
    {
        while (_at < text.Length && char.IsWhiteSpace(text[_at]))
            _at++;
        return _at < text.Length ? text[_at] : '%';
    }

    public bool Take(char mark)
    {
        bool isNext = Peek() == mark;
        _at += isNext ? 1 : 0;
        return isNext;
    }

    /// <summary>A keyword, a name or an index.</summary>
    public string ReadWord() => Read(" \t,{}%");

    /// <summary>Null when it is missing. Where commas separate the values, one may hold spaces without being quoted.</summary>
    public string? ReadValue()
    {
        bool isQuoted = Peek() is '\'' or '"';
        string value = Read(text.Contains(',') ? "\t,{}%" : " \t,{}%");
        return isQuoted || value is not ("?" or "") ? value : null;
    }

    /// <summary>The values up to a brace or the end of the line.</summary>
    public List<string?> ReadValues()
    {
        List<string?> values = [];
        for (; Peek() is not ('%' or '{' or '}'); Take(','))
            values.Add(ReadValue());
        return values;
    }

    public DataFileException Fault(string cause, string cure = "Correct it") => new(Place, cause, cure);

    private string Read(string ends)
    {
        if (Peek() is '\'' or '"')
            return ReadQuoted();
        int start = _at;
        while (_at < text.Length && !ends.Contains(text[_at]))
            _at++;
        return text[start.._at].TrimEnd();
    }

    private string ReadQuoted()
    {
        char quote = text[_at++];
        var value = new StringBuilder();
        while (_at < text.Length)
        {
            char c = text[_at++];
            if (c == quote)
                return value.ToString();
            if (c == '\\' && _at < text.Length)
                c = text[_at++] switch { 'n' or 'r' or 't' => ' ', var escaped => escaped };
            value.Append(c);
        }

        throw Fault("a quote is never closed");
    }
}
