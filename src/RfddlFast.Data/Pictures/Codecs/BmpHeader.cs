using RfddlFast.Data.Pictures.Pixels;
using static System.Buffers.Binary.BinaryPrimitives;

namespace RfddlFast.Data.Pictures.Codecs;

/// <summary>What a BMP says before its pixels, in any of the Windows and OS/2 layouts.</summary>
internal sealed class BmpHeader
{
    /// <summary>The bytes that <see cref="HasSignature"/> needs.</summary>
    public const int SignatureLength = 18;

    private const int PixelOffsetAt = 10, HeaderAt = 14, MasksAt = 54;
    private const int CoreLength = 12, InfoLength = 40, LongestLength = 124;
    private const int Uncompressed = 0, RunLength8 = 1, RunLength4 = 2, BitFields = 3, Jpeg = 4, Png = 5, AlphaBitFields = 6;

    public BmpHeader(string file, ReadOnlySpan<byte> bytes)
    {
        int length = bytes[HeaderAt];
        if (bytes.Length < HeaderAt + length)
            throw new EndOfStreamException();
        bool isWindows = length is InfoLength or 52 or 56 or 108 or LongestLength;
        if (!isWindows && length is not (CoreLength or 16 or 64))
            throw ImageFormats.Unreadable(file, $"a BMP with a header of {length} bytes");

        // The fields that a short header leaves out count as zero.
        Span<byte> header = stackalloc byte[LongestLength];
        bytes.Slice(HeaderAt, length).CopyTo(header);
        bool isCore = length == CoreLength;
        long width = isCore ? ReadUInt16LittleEndian(header[4..]) : ReadInt32LittleEndian(header[4..]);
        long height = isCore ? ReadUInt16LittleEndian(header[6..]) : ReadInt32LittleEndian(header[8..]);
        int compression = ReadInt32LittleEndian(header[16..]);
        BitsPerPixel = ReadUInt16LittleEndian(header[(isCore ? 10 : 14)..]);
        CheckCoding(file, compression, isWindows);
        Picture.CheckSize(file, width, Math.Abs(height));
        Width = (int)width;
        Height = (int)Math.Abs(height);
        IsTopDown = height < 0;
        IsRunLength = compression is RunLength8 or RunLength4;

        int maskCount = compression switch { BitFields => length < 56 ? 3 : 4, AlphaBitFields => 4, _ => 0 };
        Masks = ReadMasks(file, bytes, maskCount);

        int paletteAt = Math.Max(HeaderAt + length, maskCount > 0 ? MasksAt + (4 * maskCount) : 0);
        int entryLength = isCore ? 3 : 4;
        long colours = CountColours(ReadUInt32LittleEndian(header[32..]));

        // Some writers leave the offset at zero, or forget the palette in it.
        long firstPixel = ReadUInt32LittleEndian(bytes[PixelOffsetAt..]);
        if (firstPixel == 0 || firstPixel == HeaderAt + length)
            firstPixel = paletteAt + (colours * entryLength);
        if (firstPixel < paletteAt + (colours > 0 ? entryLength : 0))
            throw DataFileException.Damaged(file, "its pixels start inside its header");
        if (firstPixel > bytes.Length)
            throw new EndOfStreamException();
        FirstPixel = (int)firstPixel;
        Palette = ReadPalette(bytes[paletteAt..FirstPixel], entryLength, colours);
    }

    public int Width { get; }

    public int Height { get; }

    public bool IsTopDown { get; }

    public int BitsPerPixel { get; }

    public bool IsRunLength { get; }

    public int FirstPixel { get; }

    public bool HasPalette => BitsPerPixel <= 8;

    /// <summary>256 colours, with blue in the lowest byte. Those that the file lacks are black.</summary>
    public uint[] Palette { get; }

    /// <summary>The bits of red, green, blue and alpha, in a pixel or in a colour of the palette.</summary>
    public uint[] Masks { get; }

    /// <summary>Text may start with "BM" too, but never has the zero bytes of a header's length.</summary>
    public static bool HasSignature(ReadOnlySpan<byte> head) => head.StartsWith("BM"u8) && head.Length >= SignatureLength
        && ReadInt32LittleEndian(head[HeaderAt..]) is >= CoreLength and <= LongestLength;

    private static uint[] ReadPalette(ReadOnlySpan<byte> entries, int entryLength, long colours)
    {
        uint[] palette = new uint[256];
        long count = Math.Min(Math.Min(colours, palette.Length), entries.Length / entryLength);
        for (int i = 0; i < count; i++, entries = entries[entryLength..])
            palette[i] = (uint)(entries[0] | (entries[1] << 8) | (entries[2] << 16));
        return palette;
    }

    private long CountColours(uint declared)
    {
        if (!HasPalette)
            return 0;
        return declared > 0 ? declared : 1 << BitsPerPixel;
    }

    private void CheckCoding(string file, int compression, bool isWindows)
    {
        string? unreadable = (compression, BitsPerPixel) switch
        {
            (BitFields, _) when !isWindows => "an OS/2 BMP with Huffman coding",
            (Jpeg, _) when !isWindows => "an OS/2 BMP with 24-bit run-length coding",
            (Jpeg, _) => "a BMP that wraps a JPEG",
            (Png, _) => "a BMP that wraps a PNG",
            (_, not (1 or 2 or 4 or 8 or 16 or 24 or 32)) => $"a {BitsPerPixel}-bit BMP",
            (Uncompressed, _) or (RunLength8, 8) or (RunLength4, 4) or (BitFields or AlphaBitFields, >= 16) => null,
            _ => $"a {BitsPerPixel}-bit BMP with compression {compression}",
        };
        if (unreadable is not null)
            throw ImageFormats.Unreadable(file, unreadable);
    }

    private uint[] ReadMasks(string file, ReadOnlySpan<byte> bytes, int count)
    {
        // Without masks, the fourth byte of a 32-bit pixel is unused, whatever it holds.
        if (count == 0)
            return BitsPerPixel == 16 ? [0x7C00, 0x3E0, 0x1F, 0] : [0xFF0000, 0xFF00, 0xFF, 0];
        if (bytes.Length < MasksAt + (4 * count))
            throw new EndOfStreamException();

        uint[] masks = new uint[4];
        uint pixelBits = uint.MaxValue >> (32 - BitsPerPixel);
        for (int i = 0; i < count; i++)
            masks[i] = ReadUInt32LittleEndian(bytes[(MasksAt + (4 * i))..]) & pixelBits;
        if (masks is [0, 0, 0, 0] && BitsPerPixel == 32)
            return [0xFF0000, 0xFF00, 0xFF, 0xFF000000];
        if (masks is [0, 0, 0, _] || !masks.All(IsOneRun))
            throw ImageFormats.Unreadable(file, "a BMP with empty or scattered colour masks");
        return masks;

        static bool IsOneRun(uint mask) => uint.PopCount(mask) + uint.LeadingZeroCount(mask) + uint.TrailingZeroCount(mask) >= 32;
    }
}
