using RfddlFast.Export.Source;
using RfddlFast.Inference;

namespace RfddlFast.Export.C;

/// <summary>The type in which one stage works: float wherever that keeps the answers, as small processors lack doubles.</summary>
internal readonly record struct Precision(bool IsDouble)
{
    // A float is good to 6e-8 of a scaled mean. These keep that to a five-thousandth of a byte, or 1e-5 of a deviation.
    private const double FarthestByteMean = 3000, FarthestMean = 150;

    private const double LargestScale = 1e30;

    public string Type => IsDouble ? "double" : "float";

    /// <summary>Widens a float.</summary>
    public string Cast => IsDouble ? "(double)" : "";

    public string Sqrt => IsDouble ? "sqrt" : "sqrtf";

    public string Abs => IsDouble ? "fabs" : "fabsf";

    public int Bytes => IsDouble ? sizeof(double) : sizeof(float);

    /// <summary>For reading, centring and scaling the features.</summary>
    public static Precision OfFeatures(Blueprint model) => new(
        (model.HeadScaling is { } head && IsBeyondFloats(head.Mean, head.Scale, FarthestMean))
        || (model.Points?.Scaling is { } bytes && IsBeyondFloats(bytes.Mean, bytes.Scale, FarthestByteMean)));

    /// <summary>For centring and scaling the values of a picture or signal.</summary>
    public static Precision OfChannels(Blueprint model) =>
        new(model.Patches is not null && IsBeyondFloats(model.Plan.Mean, model.Plan.Scale, FarthestMean));

    /// <summary>For adding up similarities, whose weights may be huge and cancel.</summary>
    public static Precision OfSums(Blueprint model) =>
        new(model.Chain.Curve is not null && PreciseCurvedClassifier.IsNeeded(model.Chain.Head));

    public string Literal(double value) => IsDouble ? Text.Literal(value) : Text.Literal((float)value);

    private static bool IsBeyondFloats(double[] means, double[] scales, double farthest) => means.Zip(scales).Any(
        term => Math.Abs(term.First * term.Second) > farthest || Math.Abs(term.Second) > LargestScale);
}
