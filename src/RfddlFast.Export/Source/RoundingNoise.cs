namespace RfddlFast.Export.Source;

/// <summary>
/// Where every training sample had the same mean, a channel pooled over one cell differed only by rounding. A model that has
/// magnified this noise answers by it, and no other arithmetic can repeat that.
/// </summary>
internal static class RoundingNoise
{
    // Ten times what floats lose of a pooled value.
    private const double LeastDeviation = 1e-6;

    public static void RequireUnused(Blueprint model)
    {
        if (model.Patches is not { Cells: 1 } view || model.Chain.Scaling is not { Kind: Scaling.Standard } scaling)
            return;

        // The scale that a feature with a deviation of 1 would have.
        double unit = model.Chain.Curve is null ? 1 / Math.Sqrt(model.Features) : FloatInputs.BytesPerDeviation;
        int channel = Array.FindIndex(scaling.Scale[^view.Shape.Channels..], scale => scale * LeastDeviation > unit);
        if (channel >= 0)
        {
            throw new NotSupportedException(
                $"The model leans on the mean of channel {channel + 1}, which in training differed only by rounding, "
                + "so no export could repeat its answers. Train it again.");
        }
    }
}
