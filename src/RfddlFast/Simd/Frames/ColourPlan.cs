using System.Numerics;
using System.Runtime.Intrinsics;

namespace RfddlFast.Simd;

/// <summary>How one format's bytes become a sample's levels. The channels are resized first, and mixed afterwards.</summary>
/// <param name="OfPixels">The channels that are read from the first plane.</param>
/// <param name="OfChroma">Those of the second plane, which follow them.</param>
/// <param name="Mixes">For each level of a sample's pixel, the weights of up to three channels, and a constant.</param>
internal sealed record ColourPlan(PixelChannel[] OfPixels, PixelChannel[] OfChroma, Vector4[] Mixes)
{
    public bool HasHalvedChannels { get; } = OfPixels.Concat(OfChroma).Any(channel => channel.IsHalved);

    /// <summary>Where the red, green and blue of four pixels lie in four lanes, if the levels are just those bytes.</summary>
    public Vector128<byte>? ByteOrder { get; init; }

    /// <summary>Whether those bytes are already packed, and in that order.</summary>
    public bool IsPackedRgb { get; init; }
}
