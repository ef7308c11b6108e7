using RfddlFast.Explaining;
using RfddlFast.Simd;

namespace RfddlFast;

public sealed partial class RfddlModel<TLabel>
{
    /// <summary>Says why one sample gets the label that it does. Unlike a prediction, it allocates.</summary>
    /// <exception cref="SampleException">The sample has the wrong width, or holds NaN or infinity.</exception>
    public Explanation<TLabel> Explain(Samples sample) => Explain(sample, Predict(sample));

    /// <summary>Says what speaks for and against any label.</summary>
    /// <exception cref="SampleException">The sample has the wrong width, or holds NaN or infinity.</exception>
    /// <exception cref="ArgumentException">The model has no such label, or there is not exactly one sample.</exception>
    public Explanation<TLabel> Explain(Samples sample, TLabel label)
    {
        RequireWidth(sample.FeatureCount);
        if (sample.Count != 1)
            throw new ArgumentException("This takes exactly one sample.", nameof(sample));
        var explainer = new Explainer(_content, SimdPaths.Best);
        ScoreParts parts = explainer.Explain(sample, PlaceOf(label));
        Neighbour<int>[] nearest = explainer.Neighbours(sample);
        return new(label)
        {
            Score = parts.Score,
            Baseline = parts.Baseline,
            Contributions = [.. parts.Values],
            Neighbours = [.. nearest.Select(each => new Neighbour<TLabel>(each.Row, _labels[each.Label], each.Similarity))],
        };
    }
}
