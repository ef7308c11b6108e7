using RfddlFast.Inputs;

namespace RfddlFast.Native;

/// <summary>rfddl_frame_view.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly unsafe struct Frame
{
    public readonly byte* Pixels;
    public readonly nuint ByteCount;
    public readonly int Width;
    public readonly int Height;
    public readonly FrameFormat Format;
    public readonly int Stride;
    public readonly byte* Chroma;
    public readonly nuint ChromaByteCount;
    public readonly int ChromaStride;
    public readonly int Reserved;

    public FrameView ToView()
    {
        Arguments.RequirePointer(Pixels, "frame->pixels");
        if (Reserved != 0)
            throw Arguments.Refusal($"frame->reserved must be 0, but is {Reserved}.");
        if (Chroma is null && ChromaByteCount == 0 && ChromaStride == 0)
            return new(Bytes(Pixels, ByteCount), Width, Height, Format, Stride);
        if (Format != FrameFormat.Nv12)
            throw Arguments.Refusal("frame->chroma, its byte count and its stride are only for RFDDL_FRAME_NV12.");
        Arguments.RequirePointer(Chroma, "frame->chroma");
        return FrameView.Nv12(Bytes(Pixels, ByteCount), Bytes(Chroma, ChromaByteCount), Width, Height, Stride, ChromaStride);
    }

    /// <summary>A buffer may be longer than any frame.</summary>
    private static ReadOnlySpan<byte> Bytes(byte* first, nuint count) => new(first, (int)Math.Min(count, int.MaxValue));
}
