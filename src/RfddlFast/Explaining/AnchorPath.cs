using System.Numerics;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Explaining;

/// <summary>
/// Integrated gradients for a curved model, along the line from the mean sample, whose bytes are 0. Over one step a similarity
/// changes by exactly −rate × its values at both ends × the change in distance, and a distance is a sum over the features. So
/// the parts add up to the score however few the steps are.
/// </summary>
internal sealed class AnchorPath
{
    private const int Steps = 16;

    private readonly Chain _chain;
    private readonly Curve _curve;
    private readonly double[] _sample;
    private readonly double[] _anchor;

    public AnchorPath(Chain chain, ReadOnlySpan<byte> rounded)
    {
        _chain = chain;
        _curve = chain.Curve!;
        _sample = new double[Aligned.RoundUp(rounded.Length, Vector<double>.Count)];
        _anchor = new double[_sample.Length];
        Widen(rounded, _sample);
    }

    private int Features => _chain.FeatureCount;

    public ScoreParts FromMean(int place)
    {
        Head head = _chain.Head;
        double baseline = head.Bias[place];
        double[] parts = new double[_sample.Length], before = new double[_sample.Length], after = new double[_sample.Length];
        for (int k = 0; k < _curve.AnchorCount; k++)
        {
            Widen(_curve.Anchors.AsSpan(k * Features, Features), _anchor);
            double weight = head.Weights[k * head.ClassCount + place], similarity = Similarity(Terms(0, before));
            baseline += weight * (similarity - _curve.MeanSimilarities[k]);
            for (int step = 1; step <= Steps; step++)
            {
                double next = Similarity(Terms((double)step / Steps, after)), slope = -weight * _curve.Rate * similarity * next;
                Kernels.Best.Combine(before, 1, after, -1, before);
                Kernels.Best.AddScaled(parts, slope, before);
                (before, after, similarity) = (after, before, next);
            }
        }

        return ScoreParts.Adding(baseline, parts[..Features]);
    }

    /// <summary>For one class: each feature's part in the distance from an anchor, counted against the sample.</summary>
    public ScoreParts FromAnchor(int anchor)
    {
        double[] parts = new double[_sample.Length];
        Widen(_curve.Anchors.AsSpan(anchor * Features, Features), _anchor);
        Terms(1, parts);
        return ScoreParts.Adding(0, Array.ConvertAll(parts[..Features], term => 0 - _curve.Rate * term));
    }

    [MethodImpl(Tuning.Hot)]
    private static void Widen(ReadOnlySpan<byte> bytes, Span<double> values)
    {
        for (int j = 0; j < bytes.Length; j++)
            values[j] = bytes[j] - 128;
    }

    private double Similarity(double distance) => 1 / (1 + _curve.Rate * distance);

    /// <summary>Writes each feature's term of the distance from the anchor, so far along the line. Returns their sum.</summary>
    [MethodImpl(Tuning.Hot)]
    private double Terms(double along, double[] terms)
    {
        Vector<double> sum = default;
        for (int j = 0; j < terms.Length; j += Vector<double>.Count)
        {
            Vector<double> apart = along * new Vector<double>(_sample, j) - new Vector<double>(_anchor, j);
            Vector<double> term = _curve.Metric == Metric.Manhattan ? Vector.Abs(apart) : apart * apart;
            term.CopyTo(terms, j);
            sum += term;
        }

        return Vector.Sum(sum);
    }
}
