using RfddlFast.Data.Pictures.Pixels;
using StbImageSharp;
using static System.Buffers.Binary.BinaryPrimitives;

namespace RfddlFast.Data.Pictures.Codecs;

/// <summary>Checks that a JPEG's segments are whole and of a kind that can be read, and then decodes it.</summary>
internal static class JpegReader
{
    private const byte Baseline = 0xC0, Progressive = 0xC2, HuffmanTables = 0xC4, LastFrameKind = 0xCF;
    private const byte FirstRestart = 0xD0, LastRestart = 0xD7, StartOfImage = 0xD8, EndOfImage = 0xD9, Scan = 0xDA;
    private const byte QuantisationTables = 0xDB, FirstApplication = 0xE0, Exif = 0xE1, LastApplication = 0xEF;
    private const int ComponentsAt = 6;

    /// <summary>A block of 64 pixels takes at least one bit.</summary>
    private const int MostPixelsPerByte = 64 * 8;

    /// <summary>Encoders write about ten, and each costs a pass over the picture.</summary>
    private const int MostScans = 256;

    /// <summary>A run of one bits, which is never a valid code.</summary>
    private static ReadOnlySpan<byte> InvalidCodes => [0xFF, 0, 0xFF, 0, 0xFF, 0, 0xFF, 0, 0xFF, 0, 0xFF, 0];

    /// <summary>May change <paramref name="bytes"/>.</summary>
    public static Picture Read(string file, byte[] bytes)
    {
        Orientation? orientation = null;
        var colours = new JpegColours();
        using var body = new MemoryStream(bytes.Length);
        bool hasHuffman = false, hasQuantisation = false, isInScan = false;
        int at = 2, scans = 0;
        (int Width, int Height)? size = null;
        while (true)
        {
            int gapStart = at;
            byte marker = NextMarker(bytes, ref at);
            int markerStart = at - 2;

            // The decoder stops at zeros between segments, with which some cameras pad them.
            ReadOnlySpan<byte> gap = bytes.AsSpan(gapStart..markerStart);
            if (isInScan || gap.ContainsAnyExcept((byte)0, (byte)0xFF))
                body.Write(gap);
            if (marker == EndOfImage)
                break;

            Span<byte> segment = TakeSegment(file, bytes, ref at);
            isInScan = marker == Scan;
            hasHuffman |= marker == HuffmanTables;
            hasQuantisation |= marker == QuantisationTables;
            if (marker is >= FirstApplication and <= LastApplication)
            {
                colours.NoteApplicationSegment(marker, segment);
                if (marker == Exif && segment.StartsWith(Orientation.ExifPrefix))
                    orientation ??= Orientation.FromExif(segment);
                continue;
            }

            if (marker is >= Baseline and <= LastFrameKind and not HuffmanTables)
            {
                (int, int) frameSize = ReadFrame(file, marker, segment, bytes.Length - at);
                size = size is null ? frameSize : throw DataFileException.Damaged(file, "it has two JPEG headers");
                colours.TakeNames(segment[ComponentsAt..]);
            }
            else if (marker == Scan)
            {
                CheckScan(file, segment, ++scans, hasHuffman && hasQuantisation);
                colours.HideNames(segment[1..^3], step: 2);
            }

            body.Write(bytes.AsSpan(markerStart..at));
        }

        if (scans == 0 || size is null)
            throw DataFileException.Damaged(file, "it holds no pixels");

        // The decoder makes up what a short scan lacks. With invalid codes after the scan, it fails instead.
        ReadOnlySpan<byte> kept = body.GetBuffer().AsSpan(0, (int)body.Length);
        bool isGuarded = isInScan && kept is not [.., 0xFF, >= FirstRestart and <= LastRestart];
        byte[] jpeg = [0xFF, StartOfImage, .. colours.ToSegment(), .. kept, .. isGuarded ? InvalidCodes : [], 0xFF, EndOfImage];
        return DecodeOnDemand(file, jpeg, size.Value) with
        {
            Orientation = orientation ?? default,
            IsStoredGrey = colours.IsGrey,
        };
    }

    /// <summary>Grey is the file's own luma, which is quicker and truer than the luma of its rounded colours.</summary>
    private static Picture DecodeOnDemand(string file, byte[] jpeg, (int Width, int Height) size)
    {
        byte[]? grey = null, rgb = null;
        return new(size.Width, size.Height, (row, channel, levels) =>
        {
            (byte[] pixels, int step, int offset) = channel == Channel.Grey
                ? (grey ??= Decode(file, jpeg, ColorComponents.Grey), 1, 0)
                : (rgb ??= Decode(file, jpeg, ColorComponents.RedGreenBlue), 3, (int)channel);
            for (int x = 0; x < levels.Length; x++)
                levels[x] = pixels[(((row * size.Width) + x) * step) + offset];
        });
    }

    private static byte[] Decode(string file, byte[] jpeg, ColorComponents components)
    {
        using var content = new MemoryStream(jpeg);
        ImageResult image = StbDecoder.Decode(file, content, components);

        // At a bad segment it stops and reports success, so it must be seen to reach the end.
        return content.Position < content.Length ? throw StbDecoder.Undecodable(file) : image.Data;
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

    private static Span<byte> TakeSegment(string file, byte[] bytes, scoped ref int at)
    {
        if (!TryReadUInt16BigEndian(bytes.AsSpan(at), out ushort length) || length > bytes.Length - at)
            throw new EndOfStreamException();
        if (length < 2)
            throw DataFileException.Damaged(file, "a segment has an impossible length");
        at += length;
        return bytes.AsSpan(at - length + 2, length - 2);
    }

    private static void CheckScan(string file, ReadOnlySpan<byte> scan, int number, bool hasTables)
    {
        if (!hasTables)
            throw ImageFormats.Unreadable(file, "a JPEG without its coding tables");
        if (number > MostScans)
            throw ImageFormats.Unreadable(file, $"a JPEG of over {MostScans} scans");
        if (scan.Length < 6)
            throw DataFileException.Damaged(file, "a scan's header is too short");
    }

    private static (int Width, int Height) ReadFrame(string file, byte marker, ReadOnlySpan<byte> frame, long bytesLeft)
    {
        if (marker > Progressive)
            throw ImageFormats.Unreadable(file, "a lossless or arithmetic-coded JPEG");
        if (frame.Length < ComponentsAt || frame.Length != ComponentsAt + (3 * frame[5]))
            throw DataFileException.Damaged(file, "its JPEG header has the wrong length");
        if (frame[0] != 8)
            throw ImageFormats.Unreadable(file, $"a {frame[0]}-bit JPEG");
        if (frame[5] is not (1 or 3 or 4))
            throw ImageFormats.Unreadable(file, $"a JPEG of {frame[5]} channels");
        CheckSampling(file, frame[ComponentsAt..]);

        int height = ReadUInt16BigEndian(frame[1..]), width = ReadUInt16BigEndian(frame[3..]);
        if (height == 0)
            throw ImageFormats.Unreadable(file, "a JPEG that gives its height after its pixels");
        Picture.CheckSize(file, width, height);
        if ((long)width * height > bytesLeft * MostPixelsPerByte)
            throw new EndOfStreamException();
        return (width, height);
    }

    /// <summary>Each component's second byte holds how densely it is sampled, across and down.</summary>
    private static void CheckSampling(string file, ReadOnlySpan<byte> components)
    {
        byte[] factors = [.. components.ToArray().Chunk(3).Select(component => component[1])];
        int[] across = [.. factors.Select(both => both >> 4)], down = [.. factors.Select(both => both & 15)];
        if (IsFractional(across) || IsFractional(down))
            throw ImageFormats.Unreadable(file, "a JPEG with fractional subsampling");

        static bool IsFractional(int[] densities) => densities.Any(density => density > 0 && densities.Max() % density != 0);
    }
}
