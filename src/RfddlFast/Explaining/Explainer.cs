using RfddlFast.Inference;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Explaining;

/// <summary>Shares a score among a sample's values, in the way that suits the model. It serves one thread.</summary>
internal sealed class Explainer
{
    private const int MostNeighbours = 5;

    private readonly DirectContent? _direct;
    private readonly Chain _chain;
    private readonly double[] _centre;
    private readonly Classifier _classifier;
    private readonly ViewedFeatures _features;
    private readonly BytePoints? _anchors;
    private readonly byte[] _rounded;
    private readonly double[] _distances;

    public Explainer(ModelContent content, Classifier classifier, SimdPath path)
    {
        _direct = content as DirectContent;
        _chain = content.Chain;
        _classifier = classifier;
        _features = new(_chain, path);
        _anchors = _chain.Curve is null ? null : BytePoints.Of(_chain, path);
        _rounded = new byte[_anchors?.SampleBytes ?? 0];
        _distances = new double[_anchors?.Count ?? 0];
        _centre = _direct is null ? _chain.Scaling.Mean : Array.ConvertAll(_direct.Centre, value => (double)value);
    }

    public bool AddsUp => _chain.View is not PatchView;

    private bool IsOneClass => _chain.Head.ClassCount == 1;

    /// <summary>The anchor, for the sample that was measured last.</summary>
    private int Nearest => Array.IndexOf(_distances, _distances.Min());

    public ScoreParts Explain(Samples sample, int place)
    {
        ScoreParts parts = _anchors is null ? Linear(sample, place) : Curved(sample, place);
        if (_chain.View is PatchView patches)
        {
            double[] values = sample.Dense(0, new double[_chain.InputCount], Kernels.Best).ToArray();
            int nearest = IsOneClass ? Nearest : -1;
            Occlusion occlusion = new(patches.Shape, each => IsOneClass ? -Excess(each, nearest) : Score(each, place));
            return parts with { Values = occlusion.Map(values, fromUsual: IsOneClass) };
        }

        if (_chain.View is not ColumnsView view)
            return parts;
        double[] all = new double[view.Count];
        for (int k = 0; k < view.Columns.Length; k++)
            all[view.Columns[k]] = parts.Values[k];
        return parts with { Values = all };
    }

    public Neighbour<int>[] Neighbours(Samples sample)
    {
        if (_direct?.Origins is not var (rows, classes))
            return [];
        Measure(sample);
        IEnumerable<int> nearest = Enumerable.Range(0, rows.Length).OrderBy(k => _distances[k]).Take(MostNeighbours);
        return [.. nearest.Select(k => new Neighbour<int>(rows[k], classes[k], 1 / (1 + _chain.Curve!.Rate * _distances[k])))];
    }

    private ScoreParts Linear(Samples sample, int place)
    {
        Head head = _chain.Head;
        bool isOffCentre = _chain.Scaling.Kind == Scaling.UnitNorm && _centre.Length > 0;
        double[] parts = _features.ReadScaled(sample, 0).ToArray();
        double baseline = head.Bias[place];
        for (int j = 0; j < parts.Length; j++)
        {
            double weight = head.Weights[j * head.ClassCount + place], centre = isOffCentre ? _centre[j] : 0;
            parts[j] = weight * (parts[j] - centre);
            baseline += weight * centre;
        }

        return ScoreParts.Adding(baseline, parts);
    }

    private ScoreParts Curved(Samples sample, int place)
    {
        Measure(sample);
        var path = new AnchorPath(_chain, _rounded.AsSpan(0, _chain.FeatureCount));
        return IsOneClass ? path.FromAnchor(Nearest) : path.FromMean(place);
    }

    private void Measure(Samples sample) => _anchors!.Measure(_features.Read(sample, 0), _rounded, _distances);

    /// <summary>The distance from an anchor in the codes that exceed its own, as smoothing lowers them all.</summary>
    private double Excess(double[] values, int anchor)
    {
        // The bytes would clip just the codes that matter most.
        Span<double> codes = _features.Read(new ReadOnlySpan<double>(values), 0);
        Kernels.Best.Standardise(codes, 1, codes, _chain.Scaling.Mean, _chain.Scaling.Scale);
        ReadOnlySpan<byte> usual = _chain.Curve!.Anchors.AsSpan(anchor * _chain.FeatureCount, _chain.FeatureCount);
        double excess = 0;
        for (int j = 0; j < usual.Length; j++)
            excess += Math.Pow(Math.Max(0, codes[j] + 128 - usual[j]), _chain.Curve.Metric == Metric.Manhattan ? 1 : 2);
        return _chain.Curve.Rate * excess;
    }

    private double Score(double[] values, int place)
    {
        float[] scores = new float[_chain.Head.ClassCount];
        _classifier.Distribution(new ReadOnlySpan<double>(values), scores, asScores: true);
        return scores[place];
    }
}
