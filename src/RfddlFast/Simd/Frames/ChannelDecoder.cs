namespace RfddlFast.Simd;

/// <summary>Reads a register's worth of pixels, and gives one channel's values as floats.</summary>
[method: MethodImpl(Tuning.Inline)]
internal readonly unsafe struct ChannelDecoder<TLanes, TPixel>(in PixelChannel channel)
    where TLanes : struct, IPixelLanes<TLanes>
    where TPixel : struct, IPixel
{
    private readonly TLanes _evenWeights = TLanes.Broadcast(channel.Byte0 | channel.Byte2 << 16);
    private readonly TLanes _oddWeights = TLanes.Broadcast(channel.Byte1 | channel.Byte3 << 16);
    private readonly TLanes _white = TLanes.Broadcast(255f * channel.Total);

    [MethodImpl(Tuning.Inline)]
    public TLanes Read(byte* pixels)
    {
        if (TPixel.Bytes == 1)
            return TLanes.ToFloats(TLanes.LoadSingles(pixels));
        TLanes bytes = TPixel.Bytes == 2 ? TLanes.LoadPairs(pixels)
            : TPixel.Bytes == 3 ? TLanes.LoadTriples(pixels)
            : TLanes.Load(pixels);
        TLanes even = bytes & TLanes.Broadcast(0x00FF_00FF);
        TLanes values = TLanes.ToFloats(TLanes.Weigh(even, _evenWeights, TLanes.HighBytes(bytes), _oddWeights));
        if (!TPixel.HasAlpha)
            return values;

        // In this form an opaque pixel keeps its value exactly.
        TLanes minusOne = TLanes.Broadcast(-1f);
        TLanes clear = TLanes.MultiplyAdd(TLanes.ToFloats(TLanes.Alphas(bytes)), minusOne, TLanes.Broadcast(255f));
        TLanes toWhite = TLanes.MultiplyAdd(values, minusOne, _white);
        return TLanes.MultiplyAdd(TLanes.MultiplyAdd(clear, TLanes.Broadcast(1 / 255f), default), toWhite, values);
    }
}

/// <summary>A loop over one channel's values, which is compiled for each kind of pixel.</summary>
internal interface IChannelPass
{
    void Run<TPixel>(in PixelChannel channel)
        where TPixel : struct, IPixel;
}

internal static class ChannelPasses
{
    [MethodImpl(Tuning.Inline)]
    public static void Run<TPass>(this in PixelChannel channel, TPass pass)
        where TPass : struct, IChannelPass
    {
        if (channel.PixelBytes == 1)
            pass.Run<OneByte>(channel);
        else if (channel.PixelBytes == 2)
            pass.Run<TwoBytes>(channel);
        else if (channel.PixelBytes == 3)
            pass.Run<ThreeBytes>(channel);
        else if (channel.HasAlpha)
            pass.Run<FourWithAlpha>(channel);
        else
            pass.Run<FourBytes>(channel);
    }
}
