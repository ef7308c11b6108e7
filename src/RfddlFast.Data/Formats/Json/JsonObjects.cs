using System.Text;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Input;

namespace RfddlFast.Data.Formats.Json;

/// <summary>Cuts JSON Lines, or one array of objects or of rows, into the text of each as soon as it has come.</summary>
internal sealed class JsonObjects(InputFile input)
{
    private const int End = -1;

    private readonly StringBuilder _text = new();
    private readonly Decoder _decoder =
        (LineReader.DetectWideEncoding(input.Content) ?? new UTF8Encoding(false, throwOnInvalidBytes: true)).GetDecoder();

    private readonly byte[] _bytes = new byte[1 << 15];
    private readonly char[] _chars = new char[(1 << 15) + 2];
    private int _next;
    private int _filled;
    private int _last;
    private long _line = 1;

    private string Place => $"{input.Name}, line {_line}";

    public static DataFileException TooLong(string place, int limit) =>
        new(place, $"its JSON object is longer than {limit} characters", "Give one object for each sample");

    /// <summary>Each object, with the line on which it starts.</summary>
    public IEnumerable<(long Line, string Text)> ReadAll()
    {
        int mark = ReadMark();
        bool isInArray = mark == '[';
        if (isInArray)
            mark = ReadMark();
        char opening = isInArray && mark == '[' ? '[' : '{';

        // The first object may hold the whole table.
        for (int limit = isInArray ? Limits.RowLength : Limits.JsonTableLength; mark == opening; limit = Limits.RowLength)
        {
            yield return (_line, ReadObject(opening, limit));
            mark = ReadMark();
            if (mark == ',')
                mark = ReadMark();
        }

        if (isInArray && mark == End)
            throw DataFileException.Damaged(Place, "its JSON array is never closed");
        if (isInArray && mark == ']')
            mark = ReadMark();
        if (mark != End)
        {
            throw new DataFileException(
                Place, $"{Phrases.Quote([(char)mark])} starts no JSON object", "Give one object for each sample");
        }
    }

    private string ReadObject(char opening, int limit)
    {
        string start = Place;
        bool isInString = false, isEscaped = false;
        _text.Clear().Append(opening);
        for (int depth = 1; depth > 0;)
        {
            int c = Read();
            if (c == End)
                throw DataFileException.Damaged(start, "its JSON object is never closed");
            if (_text.Append((char)c).Length > limit)
                throw TooLong(start, limit);
            if (isInString)
            {
                isInString = isEscaped || c != '"';
                isEscaped = !isEscaped && c == '\\';
                continue;
            }

            isInString = c == '"';
            depth += c switch { '{' or '[' => 1, '}' or ']' => -1, _ => 0 };
            if (depth > Limits.JsonDepth)
                throw new DataFileException(start, $"its JSON nests more than {Limits.JsonDepth} deep", "Flatten it");

            // Python writes NaN, which JSON lacks.
            if (c == 'N' && _text is [.., 'N', 'a', 'N'])
                _text.Replace("NaN", "null", _text.Length - 3, 3);
        }

        return _text.ToString();
    }

    /// <summary>The next character that is neither white space, nor in a comment or a Markdown fence.</summary>
    private int ReadMark()
    {
        int c = Read();
        for (bool isInComment = false; c != End; c = Read())
        {
            isInComment = c is '#' or '/' or '`' || (isInComment && c is not ('\r' or '\n'));
            if (!isInComment && c is not (' ' or '\t' or '\r' or '\n' or '\uFEFF' or '\u001A'))
                break;
        }

        return c;
    }

    private int Read()
    {
        if (_next == _filled && !Fill())
            return End;
        char c = _chars[_next++];
        if (c == '\r' || (c == '\n' && _last != '\r'))
            _line++;
        return _last = c;
    }

    private bool Fill()
    {
        try
        {
            int count;
            do
            {
                count = input.Content.Read(_bytes);
                _filled = _decoder.GetChars(_bytes.AsSpan(0, count), _chars, flush: count == 0);
            }
            while (_filled == 0 && count > 0);
            _next = 0;
            return _filled > 0;
        }
        catch (DecoderFallbackException e)
        {
            throw new DataFileException(input.Name, "it is JSON, but not valid Unicode", "Save it as UTF-8", e);
        }
    }
}
