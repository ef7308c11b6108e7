namespace RfddlFast.Simd;

/// <summary>
/// Resizes the channels of any rectangle of a frame up to a given size. The height comes first, so that the colours and the
/// width are dealt with in the few rows that remain.
/// </summary>
internal sealed unsafe class ChannelResizer<TFloats, TLanes>
    where TFloats : struct, ILanes<TFloats, float>
    where TLanes : struct, IPixelLanes<TLanes>
{
    private const int RowsAtOnce = 4;
    private const int MaxChannels = 3;
    private const int MaxPixelBytes = 4;

    private readonly int _height;
    private readonly CubicWindows<TFloats> _across;
    private readonly CubicWindows<TFloats> _acrossHalved;
    private readonly CubicWindows<TFloats> _down;
    private readonly BandShrinker<TLanes> _bands;

    // Four rows for each channel. Windows reach past a row's end with no weight, so every float here stays finite.
    private readonly AlignedFloats _rows;
    private readonly int _rowFloats;

    public ChannelResizer(int width, int height, (int Width, int Height) largest)
    {
        (_height, Largest) = (height, largest);
        _across = new(width, largest.Width, TFloats.Count);
        _acrossHalved = new(width, largest.Width, TFloats.Count);
        _down = new(height, largest.Height, grain: 1);
        _bands = new(height, largest.Height, MaxPixelBytes * largest.Width);
        if (largest.Height / height >= Tuning.BandsFromShrinking)
            BandShrinker<TLanes>.Prepare();
        _rowFloats = Aligned.RoundUp(largest.Width, Aligned.Slack) + Aligned.Slack;
        _rows = new(MaxChannels * RowsAtOnce * _rowFloats);
    }

    public (int Width, int Height) Largest { get; }

    /// <summary>The floats from one column of a result to the next.</summary>
    public static int ColumnFloats(int height) => Aligned.RoundUp(height, RowsAtOnce);

    /// <summary>Writes each channel column after column, so many floats after the channel before it.</summary>
    [MethodImpl(Tuning.Leaf)]
    public void Resize(in FrameRegion region, ColourPlan colours, float* results, nint apart)
    {
        _across.Plan(region.Width);
        if (colours.HasHalvedChannels)
            _acrossHalved.Halve(_across, region.LeadColumns);
        Resize(region, region.Pixels, colours.OfPixels, results, apart);
        if (colours.OfChroma.Length > 0)
            Resize(region, region.Chroma, colours.OfChroma, results + colours.OfPixels.Length * apart, apart);
    }

    private static int ValuesOfRow(in FrameRegion region, in PixelChannel channel) =>
        channel.IsHalved ? (region.Width + region.LeadColumns + 1) / 2 : region.Width;

    private static int LeadBytes(in PixelPlane plane, in PixelChannel channel) => channel.IsHalved ? 0 : plane.LeadBytes;

    [MethodImpl(Tuning.Leaf)]
    private void Resize(in FrameRegion region, in PixelPlane plane, PixelChannel[] channels, float* results, nint apart)
    {
        bool suitsBands = region.Height / _height is >= Tuning.BandsFromShrinking and < Tuning.BandsUpToShrinking
            && plane.RowBytes >= Tuning.Alignment;
        if (!suitsBands || !TryInBands(region, plane, channels, results, apart))
            InFloats(region, plane, channels, results, apart);
    }

    [MethodImpl(Tuning.Leaf)]
    private bool TryInBands(in FrameRegion region, in PixelPlane plane, PixelChannel[] channels, float* results, nint apart)
    {
        _bands.Begin(plane, region.Height);
        for (int y = 0; y < _height; y++)
        {
            if (!_bands.TryFinish(plane, y, channels[0].HasAlpha))
                return false;
            for (int c = 0; c < channels.Length; c++)
            {
                PixelChannel opaque = channels[c] with { HasAlpha = false };
                int lead = LeadBytes(plane, opaque), values = ValuesOfRow(region, opaque);
                opaque.Run(new ChannelRows<TLanes>.Join(_bands.High + lead, _bands.Low + lead, values, RowOf(c, y)));
            }

            NarrowIfDue(y, channels, results, apart);
        }

        return true;
    }

    [MethodImpl(Tuning.Leaf)]
    private void InFloats(in FrameRegion region, in PixelPlane plane, PixelChannel[] channels, float* results, nint apart)
    {
        _down.Plan(region.Height);
        for (int y = 0; y < _height; y++)
        {
            (int first, int rows) = _down[y];
            for (int c = 0; c < channels.Length; c++)
            {
                PixelPlane ofChannel = plane with { First = plane.First + LeadBytes(plane, channels[c]) };
                int values = ValuesOfRow(region, channels[c]);
                channels[c].Run(new ChannelRows<TLanes>.Blend(ofChannel, first, rows, _down.WeightsOf(y), values, RowOf(c, y)));
            }

            NarrowIfDue(y, channels, results, apart);
        }
    }

    [MethodImpl(Tuning.Inline)]
    private float* RowOf(int channel, int y) => _rows.First + (nint)(channel * RowsAtOnce + y % RowsAtOnce) * _rowFloats;

    /// <summary>Resizes the width of each four rows, once they are there.</summary>
    [MethodImpl(Tuning.Hot)]
    private void NarrowIfDue(int y, PixelChannel[] channels, float* results, nint apart)
    {
        if (y % RowsAtOnce < RowsAtOnce - 1 && y < _height - 1)
            return;
        for (int c = 0; c < channels.Length; c++)
        {
            CubicWindows<TFloats> windows = channels[c].IsHalved ? _acrossHalved : _across;
            windows.ApplyToFour(RowOf(c, 0), _rowFloats, results + c * apart + y - y % RowsAtOnce, ColumnFloats(_height));
        }
    }
}
