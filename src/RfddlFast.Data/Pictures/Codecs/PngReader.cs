using System.IO.Compression;
using System.IO.Hashing;
using RfddlFast.Data.Pictures.Pixels;
using StbImageSharp;
using static System.Buffers.Binary.BinaryPrimitives;

namespace RfddlFast.Data.Pictures.Codecs;

/// <summary>Checks a PNG's checksums and the length of its pixel stream, and then decodes it.</summary>
internal static class PngReader
{
    private const int SignatureLength = 8;
    private const int ChunkOverhead = 12;
    private const int HeaderEnd = 33;
    private const int PaletteSize = 256;
    private const int WidthAt = 16, HeightAt = 20, DepthAt = 24, ColourTypeAt = 25, InterlaceAt = 28;
    private const byte Grey = 0, Colour = 2, Indexed = 3, GreyAlpha = 4, ColourAlpha = 6;

    /// <summary>Some encoders leave spare bytes after the last row.</summary>
    private const int AllowedExcess = 1 << 16;

    private static readonly (int Left, int Top, int Across, int Down)[] InterlacedPasses =
        [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)];

    public static Picture Read(string file, byte[] bytes)
    {
        if (bytes.Length >= WidthAt && bytes.AsSpan(SignatureLength + 4).StartsWith("CgBI"u8))
            throw ImageFormats.Unreadable(file, "a PNG in Apple's CgBI form");
        if (bytes.Length <= InterlaceAt || !bytes.AsSpan(1).StartsWith("PNG\r\n\x1A\n\0\0\0\rIHDR"u8))
            throw DataFileException.Damaged(file, "its PNG header is missing");

        using var compressed = new MemoryStream();
        Orientation orientation = default;
        ReadOnlySpan<byte> palette = [], transparency = [], rest = bytes.AsSpan(SignatureLength);
        while (TakeChunk(file, ref rest) is var chunk && !chunk.StartsWith("IEND"u8))
        {
            if (chunk.StartsWith("IDAT"u8))
                compressed.Write(chunk[4..]);
            else if (chunk.StartsWith("eXIf"u8))
                orientation = Orientation.FromExif(chunk[4..]);
            else if (chunk.StartsWith("PLTE"u8))
                palette = chunk[4..];
            else if (chunk.StartsWith("tRNS"u8))
                transparency = chunk[4..];
        }

        long width = ReadUInt32BigEndian(bytes.AsSpan(WidthAt)), height = ReadUInt32BigEndian(bytes.AsSpan(HeightAt));
        Picture.CheckSize(file, width, height);
        CheckInflatedLength(file, compressed, InflatedLength(bytes, width, height));
        byte colourType = bytes[ColourTypeAt];
        if (colourType == Indexed && palette.IsEmpty)
            throw DataFileException.Damaged(file, "its palette is missing");

        using MemoryStream plain = Rewrite(bytes, palette, transparency, compressed);
        bool isDeepGrey = bytes[DepthAt] == 16 && colourType == Grey && transparency.IsEmpty;
        Picture picture = isDeepGrey ? ReadDeepGrey(file, plain) : ReadRgba(file, plain);
        return picture with { Orientation = orientation, IsStoredGrey = colourType is Grey or GreyAlpha };
    }

    /// <summary>The file with only the chunks that its pixels need. The decoder refuses spare ones that viewers ignore.</summary>
    private static MemoryStream Rewrite(
        byte[] bytes, ReadOnlySpan<byte> palette, ReadOnlySpan<byte> transparency, MemoryStream compressed)
    {
        var png = new MemoryStream();
        png.Write(bytes.AsSpan(0, HeaderEnd));
        if (bytes[ColourTypeAt] == Indexed)
        {
            byte[] fullPalette = new byte[3 * PaletteSize];
            palette[..Math.Min(palette.Length, fullPalette.Length)].CopyTo(fullPalette);
            WriteChunk(png, "PLTE"u8, fullPalette);
        }

        if (!transparency.IsEmpty && bytes[ColourTypeAt] is not (GreyAlpha or ColourAlpha))
            WriteChunk(png, "tRNS"u8, transparency);
        WriteChunk(png, "IDAT"u8, compressed.GetBuffer().AsSpan(0, (int)compressed.Length));
        WriteChunk(png, "IEND"u8, []);
        png.Position = 0;
        return png;
    }

    /// <summary>The decoder reads no checksum, so that is left at zero.</summary>
    private static void WriteChunk(MemoryStream png, ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        Span<byte> length = stackalloc byte[4];
        WriteInt32BigEndian(length, data.Length);
        png.Write(length);
        png.Write(type);
        png.Write(data);
        png.Write([0, 0, 0, 0]);
    }

    private static Picture ReadRgba(string file, MemoryStream png)
    {
        ImageResult image = StbDecoder.Decode(file, png, ColorComponents.RedGreenBlueAlpha);
        return Picture.FromRgba(image.Width, image.Height, image.Data);
    }

    /// <summary>The next chunk's type and data.</summary>
    private static ReadOnlySpan<byte> TakeChunk(string file, scoped ref ReadOnlySpan<byte> rest)
    {
        if (rest.Length < ChunkOverhead || ReadUInt32BigEndian(rest) > rest.Length - ChunkOverhead)
            throw new EndOfStreamException();
        ReadOnlySpan<byte> chunk = rest.Slice(4, 4 + ReadInt32BigEndian(rest));
        if (Crc32.HashToUInt32(chunk) != ReadUInt32BigEndian(rest[(4 + chunk.Length)..]))
            throw DataFileException.Damaged(file, "a checksum does not match");
        rest = rest[(8 + chunk.Length)..];
        return chunk;
    }

    private static long InflatedLength(byte[] bytes, long width, long height)
    {
        int bitsPerPixel = bytes[DepthAt] * bytes[ColourTypeAt] switch { GreyAlpha => 2, Colour => 3, ColourAlpha => 4, _ => 1 };

        // Each row starts with a byte that names its filter.
        long Pass(long columns, long rows) => columns == 0 ? 0 : rows * (1 + (((columns * bitsPerPixel) + 7) / 8));

        return bytes[InterlaceAt] == 0
            ? Pass(width, height)
            : InterlacedPasses.Sum(p =>
                Pass((width - p.Left + p.Across - 1) / p.Across, (height - p.Top + p.Down - 1) / p.Down));
    }

    private static void CheckInflatedLength(string file, MemoryStream compressed, long expected)
    {
        compressed.Position = 0;
        using var inflater = new ZLibStream(compressed, CompressionMode.Decompress, leaveOpen: true);
        Span<byte> scratch = stackalloc byte[1 << 14];
        long length = 0;
        try
        {
            while (length <= expected + AllowedExcess && inflater.Read(scratch) is > 0 and int count)
                length += count;
        }
        catch (IOException e)
        {
            // zlib reports a call for a preset dictionary as a fault of input and output.
            throw new InvalidDataException(e.Message, e);
        }

        if (length > expected + AllowedExcess)
            throw DataFileException.Damaged(file, "it holds more data than its header declares");
        if (length < expected)
            throw new EndOfStreamException();
    }

    // The decoder would drop each low byte, and with it most of a 12-bit camera's levels.
    // 8-bit grey with alpha has the same layout, so under that name both bytes come back.
    private static Picture ReadDeepGrey(string file, MemoryStream png)
    {
        byte[] bytes = png.GetBuffer();
        (bytes[DepthAt], bytes[ColourTypeAt]) = (8, GreyAlpha);
        ImageResult image = StbDecoder.Decode(file, png, ColorComponents.GreyAlpha);
        return new(image.Width, image.Height, (row, _, levels) =>
        {
            for (int x = 0; x < levels.Length; x++)
                levels[x] = ReadUInt16BigEndian(image.Data.AsSpan(2 * ((row * image.Width) + x))) * 255.0 / ushort.MaxValue;
        });
    }
}
