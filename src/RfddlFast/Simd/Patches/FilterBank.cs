namespace RfddlFast.Simd;

/// <summary>
/// The atoms of one scale. A patch's response to one is its product with the filter, over √(its variance + the floor).
/// Its two codes are how far that passes the threshold, upward and downward.
/// </summary>
/// <param name="Filters">Atom after atom, each with the channels of a pixel or tap together. Each adds up to zero.</param>
/// <param name="Floor">Above 0.</param>
/// <param name="Threshold">0 or more.</param>
internal sealed record FilterBank(float[] Filters, float Floor, float Threshold);

/// <summary>The sizes that every patch dictionary has.</summary>
internal static class PatchSizes
{
    public const int Side = 4, PictureAtoms = 32;
    public const int Taps = 7, SignalAtoms = 16;

    /// <summary>The dilations are 1, 2, 4 and so on, while a patch spans under three quarters of the signal.</summary>
    public static int Scales(int length)
    {
        int scales = 1;
        while ((Taps - 1L) << scales < 0.75 * length)
            scales++;
        return scales;
    }
}
