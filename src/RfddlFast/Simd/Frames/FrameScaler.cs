using System.Numerics;
using System.Runtime.Intrinsics;

namespace RfddlFast.Simd;

/// <summary>Turns rectangles of frames into samples of one layout. It owns its scratch, so it serves one thread.</summary>
internal abstract unsafe class FrameScaler
{
    public static FrameScaler For(PictureLayout layout, SimdPath path) => path.Specialise<Factory, FrameScaler>(new(layout));

    /// <summary>Takes the scratch for any rectangle of a frame of that size, unless it has enough.</summary>
    public abstract void Reserve(int width, int height);

    /// <summary>The caller keeps this alive, and has reserved for the frame.</summary>
    public abstract void Write(in FrameRegion region, ColourPlan colours, float* sample);

    private readonly struct Factory(PictureLayout layout) : ISimdFactory<FrameScaler>
    {
        public FrameScaler Create<TFloats, TDoubles>()
            where TFloats : struct, ILanes<TFloats, float>
            where TDoubles : struct, ILanes<TDoubles, double>
        {
            if (typeof(TFloats) == typeof(Lanes512<float>))
                return new FrameScaler<TFloats, Pixels512>(layout);
            if (typeof(TFloats) == typeof(Lanes256<float>))
                return new FrameScaler<TFloats, Pixels256>(layout);
            return new FrameScaler<TFloats, Pixels128>(layout);
        }
    }
}

internal sealed unsafe class FrameScaler<TFloats, TLanes> : FrameScaler
    where TFloats : struct, ILanes<TFloats, float>
    where TLanes : struct, IPixelLanes<TLanes>
{
    private readonly PictureLayout _layout;
    private readonly float _perLevel;

    // Three planes of channels. An unused one is weighted by zero, so every float here stays finite.
    private readonly AlignedFloats _planes;

    // One plane of mixed levels, or of packed bytes.
    private readonly AlignedFloats _spare;
    private readonly int _planeFloats;
    private ChannelResizer<TFloats, TLanes> _resizer;

    public FrameScaler(PictureLayout layout)
    {
        _layout = layout;
        _perLevel = layout.White / 255;
        _planeFloats = Aligned.RoundUp(layout.Width * ColumnFloats, Aligned.Slack) + Aligned.Slack;
        _planes = new(3 * _planeFloats);
        _spare = new(_planeFloats);
        _resizer = new(layout.Width, layout.Height, (layout.Width, layout.Height));
    }

    private int ColumnFloats => ChannelResizer<TFloats, TLanes>.ColumnFloats(_layout.Height);

    [MethodImpl(Tuning.Hot)]
    public override void Reserve(int width, int height)
    {
        (int widest, int tallest) = _resizer.Largest;
        if (width > widest || height > tallest)
            _resizer = new(_layout.Width, _layout.Height, (Math.Max(width, widest), Math.Max(height, tallest)));
    }

    [MethodImpl(Tuning.Leaf)]
    public override void Write(in FrameRegion region, ColourPlan colours, float* sample)
    {
        if (region.Width == _layout.Width && region.Height == _layout.Height && TryOnlyConvert(region, colours, sample))
            return;
        _resizer.Resize(region, colours, _planes.First, _planeFloats);
        Arrange(colours, ColumnFloats, 1, sample);
    }

    /// <summary>For a rectangle of the sample's own size. Returns false where that takes the whole resizing pass.</summary>
    [MethodImpl(Tuning.Leaf)]
    private bool TryOnlyConvert(in FrameRegion region, ColourPlan colours, float* sample)
    {
        PixelChannel[] channels = colours.OfPixels;
        Rows rows = new(region, channels[0].PixelBytes);
        if (colours.HasHalvedChannels || rows.Width < TLanes.Count)
            return false;
        if (_layout.IsPlanar)
        {
            for (int c = 0; c < colours.Mixes.Length; c++)
            {
                int source = Math.Min(c, channels.Length - 1);
                Vector4 mix = colours.Mixes[c] * _perLevel;
                Convert(rows, channels[source], mix[source], mix.W, _layout.White, sample + (nint)c * _layout.Deep);
            }
        }
        else if (!_layout.IsPackedRgb || !TryConvertRgb(rows, colours, sample))
        {
            for (int c = 0; c < channels.Length; c++)
                Convert(rows, channels[c], 1, 0, float.MaxValue, _planes.First + (nint)c * _planeFloats);
            Arrange(colours, 1, _layout.Width, sample);
        }

        return true;
    }

    /// <summary>Opaque pixels' bytes are the levels of a packed sample already, and need at most another order.</summary>
    [MethodImpl(Tuning.Leaf)]
    private bool TryConvertRgb(Rows rows, ColourPlan colours, float* sample)
    {
        if (colours.ByteOrder is not Vector128<byte> order)
            return false;
        if (!colours.IsPackedRgb)
        {
            byte* packed = (byte*)_spare.First;
            PixelChannel red = colours.OfPixels[0];
            bool isOpaque = red.PixelBytes == 3
                ? ChannelRows<TLanes>.PackRgb<ThreeBytes>(rows.First, rows.Stride, rows.Width, rows.Count, order, packed)
                : ChannelRows<TLanes>.PackRgb<FourBytes>(rows.First, rows.Stride, rows.Width, rows.Count, order, packed);
            if (red.HasAlpha && !isOpaque)
                return false;
            rows = rows with { First = packed, Width = rows.Width * rows.Count, Count = 1 };
        }

        Convert(rows with { Width = 3 * rows.Width }, new PixelChannel(1, 1), _perLevel, 0, _layout.White, sample);
        return true;
    }

    [MethodImpl(Tuning.Inline)]
    private static void Convert(in Rows rows, in PixelChannel channel, float scale, float shift, float limit, float* to) =>
        channel.Run(new ChannelRows<TLanes>.Convert(rows.First, rows.Stride, rows.Width, rows.Count, scale, shift, limit, to));

    /// <summary>Mixes the planes, in which pixels lie so far apart, into levels, and puts those in the sample's order.</summary>
    [MethodImpl(Tuning.Leaf)]
    private void Arrange(ColourPlan colours, nint across, nint down, float* sample)
    {
        (nint width, nint toAcross, nint toDown) = (_layout.Width, _layout.Across, _layout.Down);
        for (int c = 0; c < colours.Mixes.Length; c++)
        {
            Mix(colours.Mixes[c] * _perLevel);
            for (nint y = 0; y < _layout.Height; y++)
            {
                float* from = _spare.First + y * down, to = sample + (nint)c * _layout.Deep + y * toDown;
                for (nint x = 0; x < width; x++, from += across, to += toAcross)
                    *to = *from;
            }
        }
    }

    /// <summary>The filter overshoots at sharp edges, so the levels are clamped.</summary>
    [MethodImpl(Tuning.Leaf)]
    private void Mix(Vector4 mix)
    {
        TFloats first = TFloats.Broadcast(mix.X), second = TFloats.Broadcast(mix.Y), third = TFloats.Broadcast(mix.Z);
        TFloats constant = TFloats.Broadcast(mix.W), white = TFloats.Broadcast(_layout.White);
        float* planes = _planes.First, levels = _spare.First;
        nint apart = _planeFloats;
        for (nint i = 0; i < apart; i += TFloats.Count)
        {
            TFloats level = constant;
            TFloats.AddProduct(ref level, first, planes + i);
            TFloats.AddProduct(ref level, second, planes + apart + i);
            TFloats.AddProduct(ref level, third, planes + 2 * apart + i);
            TFloats.Store(levels + i, TFloats.Min(TFloats.Max(level, default), white));
        }
    }

    /// <summary>A rectangle's rows. Those with no gap between them count as one long row.</summary>
    private struct Rows
    {
        public byte* First;
        public nint Stride;
        public int Width;
        public int Count;

        [MethodImpl(Tuning.Inline)]
        public Rows(in FrameRegion region, int pixelBytes)
        {
            First = region.Pixels.First + region.Pixels.LeadBytes;
            Stride = region.Pixels.Stride;
            bool isOneRun = Stride == region.Width * pixelBytes;
            (Width, Count) = isOneRun ? (region.Width * region.Height, 1) : (region.Width, region.Height);
        }
    }
}
