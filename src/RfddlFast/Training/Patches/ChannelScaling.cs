using RfddlFast.LinearAlgebra;
using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>Checks the samples, and finds the mean and the scale that standardise their channels.</summary>
internal sealed class ChannelScaling
{
    private readonly Problem _problem;
    private readonly Scaler _features;

    public ChannelScaling(Problem problem)
    {
        _problem = problem;
        Values = new(problem, SampleView.Values);
        _features = new(problem, Values);
    }

    public SampleValues Values { get; }

    public void Layout(Workspace workspace)
    {
        Values.Layout(workspace);
        _features.Layout(workspace);
    }

    /// <summary>A picture's channels share one mean and scale, so that colours keep their balance.</summary>
    public (double[] Mean, double[] Scale) Fit(SampleShape shape)
    {
        Values.MeasureAll(thread: 0);
        _features.Fit(Scaling.Standard);
        IEnumerable<int> all = Enumerable.Range(0, _problem.FeatureCount);
        int[][] channels = shape.Kind == SampleKind.Picture
            ? [[.. all]]
            : [.. all.GroupBy(j => j / shape.ChannelStride % shape.Channels).Select(features => features.ToArray())];
        (double Mean, double Scale)[] pooled = Array.ConvertAll(channels, Pool);
        return (Array.ConvertAll(pooled, each => each.Mean), Array.ConvertAll(pooled, each => each.Scale));
    }

    /// <summary>In units of the largest term, as values may be too large or too small to square.</summary>
    private (double Mean, double Scale) Pool(int[] features)
    {
        double Deviation(int j) => FeatureScaling.Reciprocal(_features.Scale[j] * _features.Spread);

        double first = _features.Mean[features[0]];
        double mean = first + features.Sum(j => (_features.Mean[j] - first) / features.Length);
        double unit = features.Max(j => Math.Max(Deviation(j), Math.Abs(_features.Mean[j] - mean)));
        if (unit <= FeatureScaling.Negligible)
            return (mean, 1);
        double within = features.Average(j => Math.Pow(Deviation(j) / unit, 2));
        double between = features.Average(j => Math.Pow((_features.Mean[j] - mean) / unit, 2));
        return (mean, 1 / unit / Math.Sqrt(within + between));
    }
}
