using System.Diagnostics.CodeAnalysis;
using System.Drawing;
using RfddlFast.Simd;

namespace RfddlFast.Inputs;

/// <summary>A picture in the caller's memory, or a rectangle of one. Nothing is copied.</summary>
public readonly ref struct FrameView
{
    private const int MaxSide = 1 << 20;

    private readonly int _stride;
    private readonly int _chromaStride;

    /// <summary>A whole frame.</summary>
    /// <param name="pixels">All its bytes, from the lowest address. NV12's chroma follows the last row's padding.</param>
    /// <param name="width">Pixels across.</param>
    /// <param name="height">Pixels down.</param>
    /// <param name="format">What the bytes mean.</param>
    /// <param name="stride">
    /// The bytes from a row to the one below it, or 0 if rows have no padding. If it is negative, the bottom row lies first.
    /// </param>
    /// <exception cref="ArgumentException">A size is out of range, or the stride or the buffer is too short.</exception>
    [MethodImpl(Tuning.Hot)]
    public FrameView(ReadOnlySpan<byte> pixels, int width, int height, FrameFormat format, int stride = 0)
    {
        RequireSize(width, height);
        if ((uint)format >= FrameFormats.Count)
            ThrowUnknown(format);
        Pixels = pixels;
        Format = format;
        Whole = new(width, height);
        Area = new(0, 0, width, height);
        int rowBytes = format.PixelBytes() * (format == FrameFormat.Yuy2 ? Even(width) : width);
        _stride = CheckedStride(stride, rowBytes, nameof(stride));
        long needed = Extent(_stride, rowBytes, height), chromaStart = Math.Abs((long)_stride) * height;
        if (format == FrameFormat.Nv12)
        {
            _chromaStride = CheckedStride(stride, Even(width), nameof(stride));
            needed = chromaStart + Extent(_chromaStride, Even(width), Even(height) / 2);
        }

        RequireBytes(pixels.Length, needed, _stride, nameof(pixels));
        Chroma = format == FrameFormat.Nv12 ? pixels[(int)chromaStart..] : default;
    }

    private FrameView(FrameView luma, ReadOnlySpan<byte> chroma, int chromaStride)
    {
        this = luma;
        Format = FrameFormat.Nv12;
        Chroma = chroma;
        _chromaStride = CheckedStride(chromaStride, Even(Width), nameof(chromaStride));
        RequireBytes(chroma.Length, Extent(_chromaStride, Even(Width), Even(Height) / 2), _chromaStride, nameof(chroma));
    }

    /// <summary>Pixels across.</summary>
    public int Width => Area.Width;

    /// <summary>Pixels down.</summary>
    public int Height => Area.Height;

    /// <summary>What the bytes mean.</summary>
    public FrameFormat Format { get; }

    internal ReadOnlySpan<byte> Pixels { get; }

    internal ReadOnlySpan<byte> Chroma { get; }

    /// <summary>The size of the frame before any cropping.</summary>
    internal Size Whole { get; }

    /// <summary>The part of the whole frame that this shows.</summary>
    internal Rectangle Area { get; private init; }

    /// <summary>An NV12 frame whose planes lie apart, as a decoder's do. Each stride is as the constructor's.</summary>
    /// <exception cref="ArgumentException">A size is out of range, or a stride or a buffer is too short.</exception>
    public static FrameView Nv12(
        ReadOnlySpan<byte> pixels, ReadOnlySpan<byte> chroma, int width, int height, int stride = 0, int chromaStride = 0) =>
        new(new FrameView(pixels, width, height, FrameFormat.Grey8, stride), chroma, chromaStride);

    /// <summary>A rectangle of this view, counted from its top left pixel.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The rectangle is empty, or does not lie wholly inside.</exception>
    public FrameView Crop(Rectangle rectangle) => Holds(rectangle)
        ? this with { Area = InWhole(rectangle) }
        : throw new ArgumentOutOfRangeException(nameof(rectangle), $"The rectangle {Misfit(rectangle)}.");

    internal bool Holds(Rectangle part) =>
        part is { X: >= 0, Y: >= 0, Width: > 0, Height: > 0 } && part.Width <= Width - part.X && part.Height <= Height - part.Y;

    [MethodImpl(Tuning.Inline)]
    internal Rectangle InWhole(Rectangle part) => new(Area.X + part.X, Area.Y + part.Y, part.Width, part.Height);

    /// <summary>What is wrong with a rectangle that this does not hold.</summary>
    internal string Misfit(Rectangle part) => $"of {part.Width} × {part.Height} at ({part.X}, {part.Y}) "
        + (part is { Width: > 0, Height: > 0 } ? $"does not lie inside the frame of {Width} × {Height}" : "is empty");

    /// <summary>The bytes of a rectangle of the whole frame, given where its two planes are pinned.</summary>
    [MethodImpl(Tuning.Hot)]
    internal unsafe void Locate(Rectangle part, byte* pixels, byte* chroma, out FrameRegion region)
    {
        region = default;
        (region.Width, region.Height) = (part.Width, part.Height);
        int pixelBytes = Format.PixelBytes(), lead = part.X & 1;
        byte* row = RowAt(pixels, _stride, part.Y, Whole.Height);
        region.Pixels.First = row + part.X * pixelBytes;
        region.Pixels.Stride = _stride;
        region.Pixels.RowBytes = part.Width * pixelBytes;
        if (Format == FrameFormat.Yuy2)
        {
            region.LeadColumns = lead;
            region.Pixels.LeadBytes = lead * pixelBytes;
            region.Pixels.First -= region.Pixels.LeadBytes;
            region.Pixels.RowBytes = Even(part.Width + lead) * pixelBytes;
        }
        else if (Format == FrameFormat.Nv12)
        {
            region.LeadColumns = lead;
            region.Chroma.First = RowAt(chroma, _chromaStride, part.Y / 2, Even(Whole.Height) / 2) + part.X - lead;
            region.Chroma.Stride = _chromaStride;
            region.Chroma.RowBytes = Even(part.Width + lead);
            region.Chroma.RowShift = 1;
            region.Chroma.LeadRows = part.Y & 1;
        }
    }

    private static unsafe byte* RowAt(byte* lowest, int stride, int y, int rows) =>
        lowest + (nint)stride * (stride < 0 ? y - (rows - 1) : y);

    private static int Even(int count) => count + (count & 1);

    /// <summary>The bytes of a plane. The row that lies last needs no padding.</summary>
    private static long Extent(int stride, int rowBytes, int rows) => Math.Abs((long)stride) * (rows - 1) + rowBytes;

    [MethodImpl(Tuning.Inline)]
    private static void RequireSize(int width, int height)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(width, MaxSide);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(height, MaxSide);
    }

    private static int CheckedStride(int stride, int rowBytes, string name)
    {
        if (stride != 0 && Math.Abs((long)stride) < rowBytes)
            ThrowShortStride(stride, rowBytes, name);
        return stride == 0 ? rowBytes : stride;
    }

    [DoesNotReturn]
    private static void ThrowShortStride(int stride, int rowBytes, string name) =>
        throw new ArgumentException($"The stride of {stride} bytes is shorter than a row, which takes {rowBytes}.", name);

    [DoesNotReturn]
    private static void ThrowUnknown(FrameFormat format) =>
        throw new ArgumentOutOfRangeException(nameof(format), $"There is no frame format {format}.");

    private void RequireBytes(int bytes, long needed, int stride, string name)
    {
        if (bytes < needed)
            ThrowTooFewBytes(bytes, needed, stride, name);
    }

    [DoesNotReturn]
    private void ThrowTooFewBytes(int bytes, long needed, int stride, string name) => throw new ArgumentException(
        $"The buffer holds {bytes} bytes, but a frame of {Width} × {Height} with a stride of {stride} needs {needed}.", name);
}
