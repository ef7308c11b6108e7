using System.Buffers;
using System.Buffers.Binary;
using RfddlFast.Data.Pictures.Pixels;

namespace RfddlFast.Data.Pictures.Codecs;

/// <summary>Reads PGM (P2, P5) and PPM (P3, P6).</summary>
internal static class NetpbmReader
{
    private const int EndOfFile = -1, NotANumber = -2;

    private static readonly SearchValues<byte> NumberText = SearchValues.Create("0123456789.,eE+- \t\r\n"u8);

    private static ReadOnlySpan<byte> Blanks => " \t\r\n\v\f"u8;

    /// <summary>Whether these first bytes are a header, as far as they go.</summary>
    public static bool HasSignature(ReadOnlySpan<byte> head)
    {
        if (head is not [(byte)'P', (byte)'2' or (byte)'3' or (byte)'5' or (byte)'6', byte next, ..] || !IsSeparator(next))
            return false;
        int at = 2;
        return NextNumber(head, ref at) != NotANumber
            && NextNumber(head, ref at) != NotANumber
            && NextNumber(head, ref at) != NotANumber;
    }

    /// <summary>
    /// A table whose first cell is "P2" can pass for a header. Its first two lines are equally wide, or one long row of numbers.
    /// </summary>
    public static bool LooksLikeTable(ReadOnlySpan<byte> head)
    {
        ReadOnlySpan<byte> rest = head;
        int first = TakeFieldCount(ref rest), second = TakeFieldCount(ref rest);
        bool isNumbers = !head[2..].ContainsAnyExcept(NumberText);
        bool isText = !head.ContainsAnyInRange((byte)0, (byte)8) && !head.Contains((byte)'#');
        return first == 1 ? isNumbers && second == 1 : (isNumbers && first > 4) || (isText && first == second);
    }

    public static Picture Read(string file, byte[] bytes)
    {
        int at = 2;
        int width = RequireNumber(file, bytes, ref at);
        int height = RequireNumber(file, bytes, ref at);
        int white = RequireNumber(file, bytes, ref at);
        Picture.CheckSize(file, width, height);
        if (white is < 1 or > ushort.MaxValue)
            throw DataFileException.Damaged(file, $"its white level is {white}, and must be from 1 to {ushort.MaxValue}");

        int channels = bytes[1] is (byte)'3' or (byte)'6' ? 3 : 1;
        bool isPlain = bytes[1] is (byte)'2' or (byte)'3';
        int count = width * height * channels, levelLength = isPlain || white <= byte.MaxValue ? 1 : 2;
        if (!isPlain)
            at = FindRaster(bytes, at, count * levelLength);
        if (count * levelLength > bytes.Length - at)
            throw new EndOfStreamException();

        ushort[] values = new ushort[count];
        for (int i = 0; i < count; i++)
        {
            int value = isPlain ? RequireNumber(file, bytes, ref at)
                : levelLength == 1 ? bytes[at + i] : BinaryPrimitives.ReadUInt16BigEndian(bytes.AsSpan(at + (2 * i)));
            if (value > white)
                throw DataFileException.Damaged(file, $"a pixel's level of {value} is above its white level of {white}");
            values[i] = (ushort)value;
        }

        if (!isPlain)
            at += count * levelLength;
        if (NextNumber(bytes, ref at) != EndOfFile)
            throw DataFileException.Damaged(file, "it holds more data than its header declares");

        return new(width, height, ReadRow) { IsStoredGrey = channels == 1 };

        void ReadRow(int row, Channel channel, Span<double> levels)
        {
            ReadOnlySpan<ushort> pixel = values.AsSpan(row * width * channels);
            for (int x = 0; x < levels.Length; x++, pixel = pixel[channels..])
            {
                double level = (channels, channel) switch
                {
                    (1, _) => pixel[0],
                    (_, Channel.Grey) => Picture.Luma(pixel[0], pixel[1], pixel[2]),
                    _ => pixel[(int)channel],
                };
                levels[x] = level * 255.0 / white;
            }
        }
    }

    /// <summary>One blank ends the header, as the next may be a pixel. CR LF counts as one where the length proves it.</summary>
    private static int FindRaster(ReadOnlySpan<byte> bytes, int at, int rasterLength)
    {
        SkipComment(bytes, ref at);
        return at + (bytes[at..].StartsWith("\r\n"u8) && bytes.Length - at - 2 >= rasterLength ? 2 : 1);
    }

    private static int RequireNumber(string file, ReadOnlySpan<byte> bytes, ref int at) => NextNumber(bytes, ref at) switch
    {
        EndOfFile => throw new EndOfStreamException(),
        NotANumber => throw DataFileException.Damaged(file, $"a whole number was expected at byte {at + 1}"),
        int number => number,
    };

    private static int NextNumber(ReadOnlySpan<byte> bytes, ref int at)
    {
        for (SkipComment(bytes, ref at); at < bytes.Length && Blanks.Contains(bytes[at]); SkipComment(bytes, ref at))
            at++;
        if (at == bytes.Length)
            return EndOfFile;

        long number = 0;
        for (; at < bytes.Length && !IsSeparator(bytes[at]); at++)
        {
            if (!char.IsAsciiDigit((char)bytes[at]))
                return NotANumber;
            number = Math.Min((10 * number) + bytes[at] - '0', int.MaxValue);
        }

        return (int)number;
    }

    private static void SkipComment(ReadOnlySpan<byte> bytes, ref int at)
    {
        if (at < bytes.Length && bytes[at] == '#')
            at = bytes[at..].IndexOfAny("\r\n"u8) is >= 0 and int length ? at + length : bytes.Length;
    }

    private static bool IsSeparator(byte value) => value == '#' || Blanks.Contains(value);

    private static int TakeFieldCount(ref ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> line = text.IndexOfAny("\r\n"u8) is >= 0 and int end ? text[..end] : text;
        text = text[line.Length..].TrimStart("\r\n"u8);
        int count = 0;
        foreach (Range field in line.SplitAny(Blanks))
            count += line[field].IsEmpty ? 0 : 1;
        return count;
    }
}
