using System.Numerics;
using System.Runtime.Intrinsics;
using RfddlFast.Simd;

namespace RfddlFast.Inputs;

/// <summary>Each format's sizes, and how its bytes become grey or colour.</summary>
internal static class FrameFormats
{
    public const int Count = (int)FrameFormat.Yuy2 + 1;

    // BT.601's shares of red, green and blue in grey, in thousandths. Whole weights keep a grey pixel's level exact.
    private const int Red = 299, Green = 587, Blue = 114;

    // In the video range Y runs from 16 to 235, and U and V from 16 to 240.
    private const float PerLuma = 255f / 219, PerChroma = 255f / 224;

    /// <summary>The bytes of each pixel in the first plane.</summary>
    [MethodImpl(Tuning.Inline)]
    public static int PixelBytes(this FrameFormat format) => format switch
    {
        FrameFormat.Grey8 or FrameFormat.Nv12 => 1,
        FrameFormat.Grey16 or FrameFormat.Yuy2 => 2,
        FrameFormat.Rgb or FrameFormat.Bgr => 3,
        _ => 4,
    };

    public static ColourPlan PlanFor(FrameFormat format, bool isColour) => format switch
    {
        FrameFormat.Grey8 => OfGrey(new(1, 1), 1, 0, isColour),
        FrameFormat.Grey16 => OfGrey(new(2, 1, 256), 255f / ushort.MaxValue, 0, isColour),
        FrameFormat.Nv12 or FrameFormat.Yuy2 when !isColour => OfGrey(new(format.PixelBytes(), 1), PerLuma, -16 * PerLuma, false),
        FrameFormat.Nv12 => new([new(1, 1)], [Halved(new(2, 1)), Halved(new(2, 0, 1))], YuvMixes()),
        FrameFormat.Yuy2 => new([new(2, 1), Halved(new(4, 0, 1)), Halved(new(4, 0, 0, 0, 1))], [], YuvMixes()),
        _ => OfRgb(format, isColour),
    };

    private static PixelChannel Halved(PixelChannel channel) => channel with { IsHalved = true };

    private static ColourPlan OfGrey(PixelChannel channel, float scale, float shift, bool isColour)
    {
        Vector4 mix = new(scale, 0, 0, shift);
        return new([channel], [], isColour ? [mix, mix, mix] : [mix]);
    }

    private static ColourPlan OfRgb(FrameFormat format, bool isColour)
    {
        bool isRedFirst = format is FrameFormat.Rgb or FrameFormat.Rgba or FrameFormat.Rgbx;
        PixelChannel Channel(int red, int green, int blue) =>
            new(format.PixelBytes(), isRedFirst ? red : blue, green, isRedFirst ? blue : red)
            {
                HasAlpha = format is FrameFormat.Rgba or FrameFormat.Bgra,
            };

        if (!isColour)
            return OfGrey(Channel(Red, Green, Blue), 1f / (Red + Green + Blue), 0, false);
        return new([Channel(1, 0, 0), Channel(0, 1, 0), Channel(0, 0, 1)], [], [Vector4.UnitX, Vector4.UnitY, Vector4.UnitZ])
        {
            IsPackedRgb = format == FrameFormat.Rgb,
            ByteOrder = isRedFirst
                ? Vector128.Create((byte)0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0)
                : Vector128.Create((byte)2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, 0, 0, 0, 0),
        };
    }

    private static Vector4[] YuvMixes()
    {
        const float redOfV = 2 * (1 - Red / 1000f), blueOfU = 2 * (1 - Blue / 1000f);
        return [YuvMix(0, redOfV), YuvMix(-blueOfU * Blue / Green, -redOfV * Red / Green), YuvMix(blueOfU, 0)];
    }

    private static Vector4 YuvMix(float ofU, float ofV) =>
        new(PerLuma, ofU * PerChroma, ofV * PerChroma, -16 * PerLuma - 128 * (ofU + ofV) * PerChroma);
}
