using StbImageSharp;
using static System.Buffers.Binary.BinaryPrimitives;

namespace RfddlFast.Data.Images;

/// <summary>Checks that a JPEG's segments are whole and of a kind that can be read, and then decodes it.</summary>
internal static class JpegReader
{
    private const byte Baseline = 0xC0, Progressive = 0xC2, HuffmanTables = 0xC4, LastFrameKind = 0xCF;
    private const byte FirstRestart = 0xD0, LastRestart = 0xD7, EndOfImage = 0xD9, Scan = 0xDA, QuantisationTables = 0xDB, Exif = 0xE1;

    /// <summary>A block of 64 pixels takes at least one bit.</summary>
    private const int MostPixelsPerByte = 64 * 8;

    /// <summary>Encoders write about ten, and each costs a pass over the picture.</summary>
    private const int MostScans = 256;

    /// <summary>A run of one bits, which is never a valid code.</summary>
    private static ReadOnlySpan<byte> InvalidCodes => [0xFF, 0, 0xFF, 0, 0xFF, 0, 0xFF, 0, 0xFF, 0, 0xFF, 0];

    public static Picture Read(string file, byte[] bytes)
    {
        Orientation? orientation = null;
        bool hasHuffman = false, hasQuantisation = false, endsInScan = false;
        int at = 2, scans = 0;
        for (byte marker; (marker = NextMarker(bytes, ref at)) != EndOfImage;)
        {
            ReadOnlySpan<byte> segment = TakeSegment(file, bytes, ref at);
            endsInScan = marker == Scan;
            hasHuffman |= marker == HuffmanTables;
            hasQuantisation |= marker == QuantisationTables;
            if (marker is >= Baseline and <= LastFrameKind and not HuffmanTables)
                CheckFrame(file, marker, segment, bytes.Length - at);
            else if (marker == Exif && segment.StartsWith(Orientation.ExifPrefix))
                orientation ??= Orientation.FromExif(segment);
            else if (marker == Scan && !(hasHuffman && hasQuantisation))
                throw ImageFormats.Unreadable(file, "a JPEG without its coding tables");
            else if (marker == Scan && ++scans > MostScans)
                throw ImageFormats.Unreadable(file, $"a JPEG of over {MostScans} scans");
        }

        if (scans == 0)
            throw DataFileException.Damaged(file, "it holds no pixels");

        // The decoder makes up what a short scan lacks. With invalid codes after the scan, it fails instead.
        ReadOnlySpan<byte> body = bytes.AsSpan(0, at - 2);
        bool isGuarded = endsInScan && body is not [.., 0xFF, >= FirstRestart and <= LastRestart];
        using var content = new MemoryStream([.. body, .. isGuarded ? InvalidCodes : [], 0xFF, EndOfImage]);
        ImageResult image = StbDecoder.Decode(file, content, ColorComponents.Grey);

        // At a bad segment it stops and reports success, so it must be seen to reach the end.
        if (content.Position < content.Length)
            throw StbDecoder.Undecodable(file);

        return new(image.Width, image.Height, (row, levels) =>
        {
            for (int x = 0; x < levels.Length; x++)
                levels[x] = image.Data[(row * image.Width) + x];
        })
        { Orientation = orientation ?? default };
    }

    /// <summary>Passes over coded pixels, with their stuffed zeros and restart markers, and over padding.</summary>
    private static byte NextMarker(byte[] bytes, ref int at)
    {
        while ((at = Array.IndexOf(bytes, (byte)0xFF, at) + 1) > 0 && at < bytes.Length)
        {
            if (bytes[at] is not (0 or 0xFF or (>= FirstRestart and <= LastRestart)))
                return bytes[at++];
        }

        throw new EndOfStreamException();
    }

    private static ReadOnlySpan<byte> TakeSegment(string file, byte[] bytes, scoped ref int at)
    {
        if (!TryReadUInt16BigEndian(bytes.AsSpan(at), out ushort length) || length > bytes.Length - at)
            throw new EndOfStreamException();
        if (length < 2)
            throw DataFileException.Damaged(file, "a segment has an impossible length");
        at += length;
        return bytes.AsSpan(at - length + 2, length - 2);
    }

    private static void CheckFrame(string file, byte marker, ReadOnlySpan<byte> frame, long bytesLeft)
    {
        if (marker > Progressive)
            throw ImageFormats.Unreadable(file, "a lossless or arithmetic-coded JPEG");
        if (frame.Length < 5)
            throw DataFileException.Damaged(file, "its JPEG header is too short");
        if (frame[0] != 8)
            throw ImageFormats.Unreadable(file, $"a {frame[0]}-bit JPEG");

        long height = ReadUInt16BigEndian(frame[1..]), width = ReadUInt16BigEndian(frame[3..]);
        Picture.CheckSize(file, width, height);
        if (width * height > bytesLeft * MostPixelsPerByte)
            throw new EndOfStreamException();
    }
}
