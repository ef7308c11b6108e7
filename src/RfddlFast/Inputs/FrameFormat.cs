namespace RfddlFast.Inputs;

/// <summary>What a frame's bytes mean. The letters give their order in memory.</summary>
public enum FrameFormat
{
    /// <summary>One byte of grey.</summary>
    Grey8,

    /// <summary>Two bytes of grey, the lower first. White is 65,535.</summary>
    Grey16,

    /// <summary>Red, green and blue.</summary>
    Rgb,

    /// <summary>Blue, green and red, as OpenCV has them.</summary>
    Bgr,

    /// <summary>Red, green, blue and an alpha that is not premultiplied. The picture is laid over white.</summary>
    Rgba,

    /// <summary>Blue, green, red and such an alpha.</summary>
    Bgra,

    /// <summary>Red, green, blue and a byte that is ignored.</summary>
    Rgbx,

    /// <summary>Blue, green, red and a byte that is ignored, as screen captures have them.</summary>
    Bgrx,

    /// <summary>A plane of Y, and then a plane with U and V for each 2 × 2 pixels. It is BT.601, in the video range.</summary>
    Nv12,

    /// <summary>Y, U, Y and V for each two pixels. It is BT.601, in the video range.</summary>
    Yuy2,
}
