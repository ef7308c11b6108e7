using System.Text;
using System.Text.Unicode;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Input;

/// <summary>Reads lines in any usual encoding and with any line end, and returns each as soon as a pipe has sent it.</summary>
internal sealed class LineReader
{
    private const int BufferLength = 1 << 15;
    private const char ByteOrderMark = '\uFEFF';
    private const char DosEndOfFile = '\u001A';

    private readonly InputFile _input;
    private readonly List<string> _warnings;
    private readonly Decoder _decoder;
    private readonly bool _isEightBit;
    private readonly byte[] _bytes = new byte[BufferLength];
    private readonly char[] _chars = new char[BufferLength + 2];
    private readonly StringBuilder _line = new();
    private ReadOnlyMemory<char> _unread;
    private bool _afterCarriageReturn;
    private Encoding? _codePage;
    private long _count;

    public LineReader(InputFile input, List<string> warnings)
    {
        _input = input;
        _warnings = warnings;

        // Latin-1 keeps each byte as it is, so that the choice between UTF-8 and a code page can wait for a line that needs it.
        Encoding? wide = DetectWideEncoding(input.Content);
        _isEightBit = wide is null;
        _decoder = (wide ?? Encoding.Latin1).GetDecoder();
    }

    private string Place => $"{_input.Name}, line {_count + 1}";

    /// <summary>Each line with its number from 1.</summary>
    public IEnumerable<(long Number, string Text)> ReadAll() => _input.Table?.ReadAll(_warnings) ?? ReadText();

    /// <summary>UTF-16 or UTF-32 where the first bytes show it, and otherwise null.</summary>
    public static Encoding? DetectWideEncoding(PeekableStream content) => content.Peek(2) switch
    {
        [0xFF, 0xFE, ..] when content.StartsWith([0xFF, 0xFE, 0, 0]) =>
            new UTF32Encoding(false, true, throwOnInvalidCharacters: true),
        [0, 0, ..] when content.StartsWith([0, 0, 0xFE, 0xFF]) => new UTF32Encoding(true, true, throwOnInvalidCharacters: true),
        [0xFF, 0xFE, ..] or [> 0, 0, ..] => new UnicodeEncoding(bigEndian: false, true, throwOnInvalidBytes: true),
        [0xFE, 0xFF, ..] or [0, > 0, ..] => new UnicodeEncoding(bigEndian: true, true, throwOnInvalidBytes: true),
        _ => null,
    };

    private static bool HasUtf8Letter(byte[] bytes) =>
        Encoding.UTF8.GetString(bytes).Any(c => !char.IsAscii(c) && char.IsLetter(c));

    private IEnumerable<(long Number, string Text)> ReadText()
    {
        while (ReadRawLine() is { } raw)
        {
            string text = _isEightBit && !Ascii.IsValid(raw) ? DecodeEightBit(raw) : raw;
            yield return (++_count, text.TrimStart(ByteOrderMark).TrimEnd(DosEndOfFile));
        }
    }

    private string? ReadRawLine()
    {
        _line.Clear();
        while (!_unread.IsEmpty || Fill())
        {
            if (_afterCarriageReturn && _unread.Span[0] == '\n')
                _unread = _unread[1..];
            int end = _unread.Span.IndexOfAny('\r', '\n', '\0');

            // Most lines lie whole in the buffer, and are copied only once.
            string? whole = end >= 0 && _line.Length == 0 ? _unread[..end].ToString() : null;
            if (whole is null)
                _line.Append(end < 0 ? _unread : _unread[..end]);
            if (_line.Length > Limits.RowLength)
            {
                throw new DataFileException(
                    Place, $"it is longer than {Limits.RowLength} characters", "Put one sample on each line");
            }

            if (end >= 0 && _unread.Span[end] == '\0')
                throw NotText(Place);

            _afterCarriageReturn = end >= 0 && _unread.Span[end] == '\r';
            _unread = end < 0 ? default : _unread[(end + 1)..];
            if (end >= 0)
                return whole ?? _line.ToString();
        }

        return _line.Length > 0 ? _line.ToString() : null;
    }

    private bool Fill()
    {
        try
        {
            int count;
            do
            {
                count = _input.Content.Read(_bytes);
                _unread = _chars.AsMemory(0, _decoder.GetChars(_bytes.AsSpan(0, count), _chars, flush: count == 0));
            }
            while (_unread.IsEmpty && count > 0);
            return !_unread.IsEmpty;
        }
        catch (DecoderFallbackException)
        {
            throw NotText(_input.Name);
        }
    }

    private string DecodeEightBit(string raw)
    {
        byte[] bytes = Encoding.Latin1.GetBytes(raw);
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes);
        if (HasUtf8Letter(bytes))
        {
            throw new DataFileException(
                Place,
                "it mixes UTF-8 with other bytes, or is in an encoding such as GBK or Shift JIS",
                "Save the file as UTF-8, and check this line");
        }

        if (_codePage is null)
        {
            _codePage = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
            _warnings.Add(
                $"{Place}: the text is not UTF-8, and was read as Windows-1252. If the labels look wrong, save it as UTF-8.");
        }

        return _codePage.GetString(bytes);
    }

    private static DataFileException NotText(string place) =>
        new(place, "it holds bytes that are not text", "Remove them, or give a CSV, LIBSVM, NumPy, MATLAB, IDX or image file");
}
