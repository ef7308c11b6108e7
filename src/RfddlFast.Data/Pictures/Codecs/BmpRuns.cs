namespace RfddlFast.Data.Pictures.Codecs;

/// <summary>The run-length coding of 4-bit and 8-bit BMP files.</summary>
internal static class BmpRuns
{
    private const byte EndOfRow = 0, EndOfPicture = 1, Jump = 2;

    /// <summary>A run of two bytes gives at most 255 pixels.</summary>
    private const int MostPixelsPerByte = 128;

    /// <summary>Jumps leave pixels out, so a few bytes could otherwise claim any amount of memory.</summary>
    private const int MostPixelsLeftOut = 1 << 22;

    /// <summary>A palette index for each pixel, in the file's order of rows. Pixels that are left out get index 0.</summary>
    public static byte[] Expand(string file, BmpHeader header, ReadOnlySpan<byte> codes)
    {
        int width = header.Width, height = header.Height, bits = header.BitsPerPixel;
        if (width * height > ((long)codes.Length * MostPixelsPerByte) + MostPixelsLeftOut)
            throw ImageFormats.Unreadable(file, "a run-length BMP that leaves out millions of its pixels");

        byte[] indices = new byte[width * height];
        int x = 0, y = 0;
        while (y < height - 1 || (y == height - 1 && x < width))
        {
            ReadOnlySpan<byte> code = Take(ref codes, 2);
            if (code is [0, EndOfPicture])
                break;
            if (code is [0, EndOfRow])
            {
                x = 0;
                y++;
            }
            else if (code is [0, Jump])
            {
                ReadOnlySpan<byte> step = Take(ref codes, 2);
                x = Math.Min(x + step[0], width);
                y += step[1];
            }
            else
            {
                // A run repeats one byte. Otherwise the pixels follow, padded to an even number of bytes.
                bool isRun = code[0] > 0;
                int count = isRun ? code[0] : code[1];
                ReadOnlySpan<byte> source = isRun ? code[1..] : Take(ref codes, ((count * bits) + 15) / 16 * 2);
                int period = source.Length * 8 / bits;

                // Some writers code a row's padding too, and it is dropped.
                for (int i = 0; i < count && x < width; i++, x++)
                    indices[(y * width) + x] = BmpReader.ReadIndex(source, i % period, bits);
            }
        }

        return indices;
    }

    private static ReadOnlySpan<byte> Take(scoped ref ReadOnlySpan<byte> codes, int length)
    {
        if (codes.Length < length)
            throw new EndOfStreamException();
        ReadOnlySpan<byte> taken = codes[..length];
        codes = codes[length..];
        return taken;
    }
}
