using RfddlFast.Data.Input;
using RfddlFast.Data.Pictures.Pixels;

namespace RfddlFast.Data.Pictures.Codecs;

/// <summary>A format of pictures. One without a reader is known only so that messages can name it.</summary>
internal sealed record ImageFormat(string Name, Func<string, byte[], Picture>? Read = null);

/// <summary>Tells picture formats apart by their first bytes, and waits on a pipe only for those that could be one.</summary>
internal static class ImageFormats
{
    public const string ReadableNames = "PNG, JPEG, BMP, PGM or PPM";

    public static readonly ImageFormat Netpbm = new("PGM", NetpbmReader.Read);

    private const int NetpbmHead = 256;

    public static readonly ImageFormat Bmp = new("BMP", BmpReader.Read);

    private static readonly (byte[] Signature, ImageFormat Format)[] Signatures =
    [
        ([0x89, .. "PNG"u8], new("PNG", PngReader.Read)),
        ([0xFF, 0xD8, 0xFF], new("JPEG", JpegReader.Read)),
        ("II*\0"u8.ToArray(), new("TIFF")),
        ("MM\0*"u8.ToArray(), new("TIFF")),
        ("GIF87a"u8.ToArray(), new("GIF")),
        ("GIF89a"u8.ToArray(), new("GIF")),
        ("\0\0\0\fjP  "u8.ToArray(), new("JPEG 2000")),
        ("\0\0\0\fJXL "u8.ToArray(), new("JPEG XL")),
    ];

    /// <summary>Null when the content is no picture.</summary>
    public static ImageFormat? Detect(PeekableStream content)
    {
        foreach ((byte[] signature, ImageFormat format) in Signatures)
        {
            if (content.StartsWith(signature))
                return format;
        }

        if (content.StartsWith("BM"u8))
            return BmpHeader.HasSignature(content.Peek(BmpHeader.SignatureLength)) ? Bmp : null;
        if (content.StartsWith("P"u8))
            return NetpbmReader.HasSignature(content.Peek(4)) && NetpbmReader.HasSignature(NetpbmStart(content)) ? Netpbm : null;
        if (content.StartsWith("RIFF"u8))
            return content.Peek(12) is { Length: >= 12 } riff && riff[8..].StartsWith("WEBP"u8) ? new("WebP") : null;
        if (content.StartsWith([0, 0, 0]) && content.Peek(12) is { Length: >= 12 } box)
        {
            if (box[4..].StartsWith("ftypavi"u8))
                return new("AVIF");
            if (box[4..].StartsWith("ftyphe"u8) || box[4..].StartsWith("ftypmif1"u8))
                return new("HEIC");
        }

        return null;
    }

    public static ReadOnlySpan<byte> NetpbmStart(PeekableStream content) => content.Peek(NetpbmHead);

    public static DataFileException Unreadable(string file, string kind) =>
        new(file, $"it is {kind}, which cannot be read", "Save it as PNG or an ordinary JPEG");
}
