namespace RfddlFast.Simd;

/// <summary>The bytes of a rectangle in one plane of a frame. No others may be read.</summary>
internal unsafe struct PixelPlane
{
    public byte* First;
    public nint Stride;
    public int RowBytes;

    /// <summary>The bytes before a row's first pixel, where that shares its chroma with a pixel outside the rectangle.</summary>
    public int LeadBytes;

    /// <summary>1 where each stored row serves two rows of pixels, and otherwise 0.</summary>
    public int RowShift;

    /// <summary>1 where the rectangle starts on the second of those two rows.</summary>
    public int LeadRows;

    [MethodImpl(Tuning.Inline)]
    public readonly byte* Row(int y) => First + ((y + LeadRows) >> RowShift) * Stride;
}

/// <summary>A rectangle of a pinned frame.</summary>
internal struct FrameRegion
{
    public PixelPlane Pixels;

    /// <summary>The second plane, of a format that has one.</summary>
    public PixelPlane Chroma;

    public int Width;
    public int Height;

    /// <summary>1 where the rectangle starts on the second of two pixels that share their chroma.</summary>
    public int LeadColumns;
}
