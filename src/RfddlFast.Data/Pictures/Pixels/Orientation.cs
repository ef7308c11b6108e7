using static System.Buffers.Binary.BinaryPrimitives;

namespace RfddlFast.Data.Pictures.Pixels;

/// <summary>How the stored pixels lie against the upright picture. The default is upright.</summary>
/// <param name="Code">The EXIF value, 1 to 8. Any other counts as upright.</param>
internal readonly record struct Orientation(int Code)
{
    private const int Tag = 0x0112;
    private const int EntryLength = 12;
    private const int ShortType = 3;
    private const int LongType = 4;

    public static ReadOnlySpan<byte> ExifPrefix => "Exif\0\0"u8;

    public bool SwapsAxes => Code is >= 5 and <= 8;

    /// <summary>Editors often leave EXIF data broken. As in a viewer, the picture is then taken as it is stored.</summary>
    public static Orientation FromExif(ReadOnlySpan<byte> exif)
    {
        if (exif.StartsWith(ExifPrefix))
            exif = exif[ExifPrefix.Length..];
        bool isLittleEndian = exif.StartsWith("II*\0"u8);
        if (exif.Length < 8 || !(isLittleEndian || exif.StartsWith("MM\0*"u8)))
            return default;

        int Short(ReadOnlySpan<byte> at) => isLittleEndian ? ReadUInt16LittleEndian(at) : ReadUInt16BigEndian(at);
        int Long(ReadOnlySpan<byte> at) => isLittleEndian ? ReadInt32LittleEndian(at) : ReadInt32BigEndian(at);

        int directory = Long(exif[4..]);
        if (directory < 0 || directory > exif.Length - 2)
            return default;
        ReadOnlySpan<byte> entry = exif[(directory + 2)..];
        for (int left = Short(exif[directory..]); left > 0 && entry.Length >= EntryLength; left--, entry = entry[EntryLength..])
        {
            if (Short(entry) == Tag)
            {
                return Short(entry[2..]) switch
                {
                    ShortType => new(Short(entry[8..])),
                    LongType => new(Long(entry[8..])),
                    _ => default,
                };
            }
        }

        return default;
    }

    /// <summary>Where the upright picture's pixel is among the rows of the stored one.</summary>
    public int StoredIndex(int x, int y, int storedWidth, int storedHeight)
    {
        (int column, int row) = SwapsAxes ? (y, x) : (x, y);
        if (Code is 2 or 3 or 7 or 8)
            column = storedWidth - 1 - column;
        if (Code is 3 or 4 or 6 or 7)
            row = storedHeight - 1 - row;
        return (row * storedWidth) + column;
    }
}
