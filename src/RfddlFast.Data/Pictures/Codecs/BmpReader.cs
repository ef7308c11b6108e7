using RfddlFast.Data.Pictures.Pixels;

namespace RfddlFast.Data.Pictures.Codecs;

/// <summary>Decodes a BMP. StbImageSharp misplaces the pixels of many, and reads no run-length coding.</summary>
internal static class BmpReader
{
    public static Picture Read(string file, byte[] bytes) => Read(file, bytes, trustsAlpha: false);

    public static Picture Read(string file, byte[] bytes, bool trustsAlpha)
    {
        var header = new BmpHeader(file, bytes);
        ReadOnlySpan<byte> rows = bytes.AsSpan(header.FirstPixel);
        int bits = header.BitsPerPixel;
        int rowLength = ((header.Width * bits) + 7) / 8;
        int stride = (rowLength + 3) / 4 * 4;
        if (header.IsRunLength)
        {
            rows = BmpRuns.Expand(file, header, rows);
            bits = 8;
            stride = header.Width;
        }
        else if (((long)stride * (header.Height - 1)) + rowLength > rows.Length)
        {
            throw new EndOfStreamException();
        }

        Field[] fields = Array.ConvertAll(header.Masks, mask => new Field(mask));
        bool hasAlpha = header.Masks[3] != 0;
        byte[] rgba = new byte[4 * header.Width * header.Height];
        Span<byte> pixel = rgba;
        for (int y = 0; y < header.Height; y++)
        {
            ReadOnlySpan<byte> row = rows[(stride * (header.IsTopDown ? y : header.Height - 1 - y))..];
            for (int x = 0; x < header.Width; x++, pixel = pixel[4..])
            {
                uint colour = header.HasPalette ? header.Palette[ReadIndex(row, x, bits)] : ReadColour(row, x, bits / 8);
                pixel[0] = fields[0].LevelIn(colour);
                pixel[1] = fields[1].LevelIn(colour);
                pixel[2] = fields[2].LevelIn(colour);
                pixel[3] = hasAlpha ? fields[3].LevelIn(colour) : byte.MaxValue;
            }
        }

        if (hasAlpha && !trustsAlpha && IsAlphaUnused(rgba))
        {
            for (int alpha = 3; alpha < rgba.Length; alpha += 4)
                rgba[alpha] = byte.MaxValue;
        }

        return Picture.FromRgba(header.Width, header.Height, rgba);
    }

    /// <summary>The leftmost pixel of a byte is in its highest bits.</summary>
    public static byte ReadIndex(ReadOnlySpan<byte> row, int x, int bits)
    {
        (int at, int bitsBefore) = Math.DivRem(x * bits, 8);
        return (byte)((row[at] >> (8 - bits - bitsBefore)) & ((1 << bits) - 1));
    }

    /// <summary>Many writers declare alpha and leave it all zero. Only a picture of nothing but zeros is really blank.</summary>
    private static bool IsAlphaUnused(ReadOnlySpan<byte> rgba)
    {
        for (int alpha = 3; alpha < rgba.Length; alpha += 4)
        {
            if (rgba[alpha] != 0)
                return false;
        }

        return rgba.ContainsAnyExcept((byte)0);
    }

    private static uint ReadColour(ReadOnlySpan<byte> row, int x, int length)
    {
        uint colour = 0;
        for (int i = 0; i < length; i++)
            colour |= (uint)row[(x * length) + i] << (8 * i);
        return colour;
    }

    /// <summary>The bits of one channel.</summary>
    private readonly struct Field(uint mask)
    {
        private readonly int _bitsAbove = (int)uint.LeadingZeroCount(mask);
        private readonly int _width = Math.Max((int)uint.PopCount(mask), 1);

        /// <summary>A field of under 8 bits is repeated to fill the byte, so that its highest value is 255.</summary>
        public byte LevelIn(uint colour)
        {
            uint level = (colour & mask) << _bitsAbove;
            for (int filled = _width; filled < 8; filled *= 2)
                level |= level >> filled;
            return (byte)(level >> 24);
        }
    }
}
