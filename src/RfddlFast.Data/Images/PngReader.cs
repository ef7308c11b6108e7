using System.IO.Compression;
using System.IO.Hashing;
using StbImageSharp;
using static System.Buffers.Binary.BinaryPrimitives;

namespace RfddlFast.Data.Images;

/// <summary>Checks a PNG's checksums and the length of its pixel stream, and then decodes it.</summary>
internal static class PngReader
{
    private const int SignatureLength = 8;
    private const int ChunkOverhead = 12;
    private const int WidthAt = 16, HeightAt = 20, DepthAt = 24, ColourTypeAt = 25, InterlaceAt = 28;
    private const byte Grey = 0, Colour = 2, GreyAlpha = 4, ColourAlpha = 6;

    /// <summary>Some encoders leave spare bytes after the last row.</summary>
    private const int AllowedExcess = 1 << 16;

    private static readonly (int Left, int Top, int Across, int Down)[] InterlacedPasses =
        [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)];

    /// <summary>May change <paramref name="bytes"/>.</summary>
    public static Picture Read(string file, byte[] bytes)
    {
        if (bytes.Length <= InterlaceAt || !bytes.AsSpan(1).StartsWith("PNG\r\n\x1A\n\0\0\0\rIHDR"u8))
            throw DataFileException.Damaged(file, "its PNG header is missing");

        using var compressed = new MemoryStream();
        Orientation orientation = default;
        bool hasTransparentColour = false;
        for (ReadOnlySpan<byte> rest = bytes.AsSpan(SignatureLength); TakeChunk(file, ref rest) is var chunk && !chunk.StartsWith("IEND"u8);)
        {
            if (chunk.StartsWith("IDAT"u8))
                compressed.Write(chunk[4..]);
            else if (chunk.StartsWith("eXIf"u8))
                orientation = Orientation.FromExif(chunk[4..]);
            hasTransparentColour |= chunk.StartsWith("tRNS"u8);
        }

        long width = ReadUInt32BigEndian(bytes.AsSpan(WidthAt)), height = ReadUInt32BigEndian(bytes.AsSpan(HeightAt));
        Picture.CheckSize(file, width, height);
        CheckInflatedLength(file, compressed, InflatedLength(bytes, width, height));
        bool isDeepGrey = bytes[DepthAt] == 16 && bytes[ColourTypeAt] == Grey && !hasTransparentColour;
        return (isDeepGrey ? ReadDeepGrey(file, bytes) : StbDecoder.ReadColour(file, bytes)) with { Orientation = orientation };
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
            : InterlacedPasses.Sum(p => Pass((width - p.Left + p.Across - 1) / p.Across, (height - p.Top + p.Down - 1) / p.Down));
    }

    private static void CheckInflatedLength(string file, MemoryStream compressed, long expected)
    {
        compressed.Position = 0;
        using var inflater = new ZLibStream(compressed, CompressionMode.Decompress);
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
    private static Picture ReadDeepGrey(string file, byte[] bytes)
    {
        (bytes[DepthAt], bytes[ColourTypeAt]) = (8, GreyAlpha);
        ImageResult image = StbDecoder.Decode(file, new MemoryStream(bytes), ColorComponents.GreyAlpha);
        return new(image.Width, image.Height, (row, levels) =>
        {
            for (int x = 0; x < levels.Length; x++)
                levels[x] = ReadUInt16BigEndian(image.Data.AsSpan(2 * ((row * image.Width) + x))) * 255.0 / ushort.MaxValue;
        });
    }
}
