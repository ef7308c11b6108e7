namespace RfddlFast.Export.Source;

/// <summary>Both exports take float32, so they refuse a model of values that only doubles can tell apart.</summary>
internal static class FloatInputs
{
    public const double BytesPerDeviation = 32;

    private const double LargestScale = 1e28;

    // So many deviations from zero, floats lie up to a quarter of a deviation apart.
    private const double FarthestMean = 1 << 21;

    public static void Require(Blueprint model)
    {
        if (model.Patches is not null)
        {
            foreach ((int channel, double mean) in model.Plan.Mean.Index())
                Require(mean, model.Plan.Scale[channel], LargestScale, () => $"channel {channel + 1}");
            return;
        }

        FeatureScaling scaling = model.Chain.Scaling;
        if (scaling.Kind == Scaling.UnitNorm)
            return;
        double unit = model.Chain.Curve is null ? 1 : BytesPerDeviation;
        double largest = model.HasRoots ? Math.Sqrt(LargestScale) : LargestScale;
        foreach ((int j, double mean) in scaling.Mean.Index())
            Require(mean, scaling.Scale[j] / unit, largest, () => model.Input.Describe(model.Columns?[j] ?? j));
    }

    private static void Require(double mean, double scale, double largest, Func<string> place)
    {
        scale = Math.Abs(scale);
        if (scale > largest || (scale > 0 && scale < 1 / largest) || Math.Abs(mean) > largest)
            throw Refusal(place(), "lie outside the range of", "Rescale");
        if (Math.Abs(mean) * scale > FarthestMean)
            throw Refusal(place(), "differ too little for", "Take a constant off");
    }

    private static NotSupportedException Refusal(string place, string fault, string cure) =>
        new($"The values of {place} {fault} float32, which an exported model takes. {cure} them, and train again.");
}
