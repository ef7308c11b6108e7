using RfddlFast.Model;

namespace RfddlFast.Tests;

/// <summary>A model's chain in scalar doubles, as docs/model-format.md words it. Every packed path is held to this.</summary>
internal static class PlainChain
{
    public static double[] Scores(Chain chain, double[] sample)
    {
        double[] features = Scale(chain, View(chain.View, sample));
        return Weigh(chain.Head, chain.Curve is null ? features : Compare(chain.Curve, features));
    }

    public static double[] Probabilities(Chain chain, double[] sample)
    {
        double[] scores = Scores(chain, sample);
        double[] odds = [.. scores.Select(score => Math.Exp(score - scores.Max()))];
        return [.. odds.Select(each => each / odds.Sum())];
    }

    public static double[] Distances(Chain curved, double[] sample) => Distances(curved.Curve, Scale(curved, View(curved.View, sample)));

    public static double[] View(SampleView view, double[] sample) => view switch
    {
        ValuesView => sample,
        RootsView => [.. sample.Select(value => Math.Sign(value) * Math.Sqrt(Math.Abs(value)))],
        ColumnsView some => View(some.Then, [.. some.Columns.Select(column => sample[column])]),
        PicturePatches picture => PlainPatches.OfPicture(picture.Plan, sample),
        SignalPatches signal => PlainPatches.OfSignal(signal.Plan, sample),
        _ => throw new NotSupportedException($"{view} needs its plain form here."),
    };

    private static double[] Scale(Chain chain, double[] features)
    {
        FeatureScaling scaling = chain.Scaling;
        double largest = features.Max(Math.Abs);
        if (scaling.Kind == Scaling.UnitNorm)
        {
            double length = largest * Math.Sqrt(features.Sum(value => Math.Pow(value / largest, 2)));
            features = [.. features.Select(value => largest > FeatureScaling.Negligible ? value / length : 0)];
        }

        bool isFoldedIntoHead = scaling.Kind == Scaling.UnitNorm && chain.Curve is null;
        return isFoldedIntoHead ? features : [.. features.Select((value, j) => (value - scaling.Mean[j]) * scaling.Scale[j])];
    }

    private static double[] Compare(Curve curve, double[] features) =>
        [.. Distances(curve, features).Zip(curve.MeanSimilarities, (distance, mean) => 1 / (1 + curve.Rate * distance) - mean)];

    private static double[] Distances(Curve curve, double[] features)
    {
        double[] bytes = [.. features.Select(value => Math.Clamp(Math.Floor(value + 0.5), -127, 127) + 128)];
        double power = curve.Metric == Metric.Manhattan ? 1 : 2;
        return [.. curve.Anchors.Chunk(bytes.Length).Select(anchor => anchor.Zip(bytes, (a, b) => Math.Pow(Math.Abs(a - b), power)).Sum())];
    }

    private static double[] Weigh(Head head, double[] features) =>
        [.. head.Bias.Select((bias, j) => bias + features.Select((value, k) => value * head.Weights[k * head.ClassCount + j]).Sum())];
}
