using static System.Buffers.Binary.BinaryPrimitives;

namespace RfddlFast.Data.Images;

/// <summary>Checks that a BMP holds every row that its header claims, and then decodes it.</summary>
internal static class BmpReader
{
    /// <summary>The bytes that <see cref="HasSignature"/> needs.</summary>
    public const int SignatureLength = 18;

    private const int PixelOffsetAt = 10, HeaderLengthAt = 14;
    private const int Uncompressed = 0, BitFields = 3;

    /// <summary>Text may start with "BM" too, but never has the zero bytes of a header's length.</summary>
    public static bool HasSignature(ReadOnlySpan<byte> head) =>
        head is [(byte)'B', (byte)'M', ..] && head.Length >= SignatureLength && ReadInt32LittleEndian(head[HeaderLengthAt..]) is >= 12 and <= 124;

    public static Picture Read(string file, byte[] bytes)
    {
        int headerLength = bytes[HeaderLengthAt];
        if (bytes.Length < HeaderLengthAt + headerLength)
            throw new EndOfStreamException();
        if (headerLength is not (40 or 56 or 108 or 124))
            throw ImageFormats.Unreadable(file, "an OS/2 or other unusual BMP");

        ReadOnlySpan<byte> header = bytes.AsSpan(HeaderLengthAt);
        if (ReadInt32LittleEndian(header[16..]) is not (Uncompressed or BitFields))
            throw ImageFormats.Unreadable(file, "a compressed BMP");

        // A negative height means that the top row comes first.
        long width = ReadInt32LittleEndian(header[4..]), height = Math.Abs((long)ReadInt32LittleEndian(header[8..]));
        Picture.CheckSize(file, width, height);
        int bitsPerPixel = ReadUInt16LittleEndian(header[14..]);
        if (bitsPerPixel is not (1 or 4 or 8 or 16 or 24 or 32))
            throw ImageFormats.Unreadable(file, $"a {bitsPerPixel}-bit BMP");

        long firstPixel = ReadUInt32LittleEndian(bytes.AsSpan(PixelOffsetAt)), paddedRow = ((width * bitsPerPixel) + 31) / 32 * 4;
        if (firstPixel < HeaderLengthAt + headerLength)
            throw DataFileException.Damaged(file, "its pixels start inside its header");
        if (firstPixel + (paddedRow * height) > bytes.Length)
            throw new EndOfStreamException();
        return StbDecoder.ReadColour(file, bytes);
    }
}
