namespace RfddlFast.Data.Pictures.Codecs;

/// <summary>
/// What a JPEG's components mean. The standard leaves that open, and the decoder guesses otherwise than libjpeg, whose
/// reading is the one that users see. So the decoder is told the answer in a segment of Adobe's.
/// </summary>
internal sealed class JpegColours
{
    private const byte Jfif = 0xE0, Adobe = 0xEE;
    private const byte Untransformed = 0, YCbCr = 1, Ycck = 2;
    private const int TransformAt = 11;

    private bool _hasJfif;
    private byte? _transform;
    private byte[] _names = [];

    public bool IsGrey => _names.Length == 1;

    private byte Transform => (_names.Length, _hasJfif, _transform) switch
    {
        (4, _, null or Untransformed) => Untransformed,
        (4, _, _) => Ycck,
        (_, false, Untransformed) => Untransformed,
        (_, false, null) when _names.AsSpan().SequenceEqual("RGB"u8) => Untransformed,
        _ => YCbCr,
    };

    /// <summary>The whole segment, which is always of one length.</summary>
    public byte[] ToSegment() => [0xFF, Adobe, 0, 14, .. "Adobe"u8, 0, 100, 0, 0, 0, 0, Transform];

    public void NoteApplicationSegment(byte marker, ReadOnlySpan<byte> segment)
    {
        _hasJfif |= marker == Jfif && segment.StartsWith("JFIF\0"u8);
        if (marker == Adobe && segment.StartsWith("Adobe"u8) && segment.Length > TransformAt)
            _transform = segment[TransformAt];
    }

    /// <summary>Notes the names in a frame's components, of three bytes each, and hides them from the decoder.</summary>
    public void TakeNames(Span<byte> components)
    {
        _names = new byte[components.Length / 3];
        for (int i = 0; i < _names.Length; i++)
            _names[i] = components[3 * i];
        HideNames(components, step: 3);
    }

    /// <summary>The decoder takes components named R, G and B at their word, whatever the segments say.</summary>
    public void HideNames(Span<byte> components, int step)
    {
        if (!_names.AsSpan().SequenceEqual("RGB"u8))
            return;
        for (int at = 0; at < components.Length; at += step)
            components[at] = (byte)char.ToLowerInvariant((char)components[at]);
    }
}
