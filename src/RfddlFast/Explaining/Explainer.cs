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
    private readonly ViewedFeatures _features;
    private readonly BytePoints? _anchors;
    private readonly byte[] _rounded;
    private readonly double[] _distances;

    public Explainer(ModelContent content, SimdPath path)
    {
        _direct = content as DirectContent;
        _chain = content.Chain;
        _features = new(_chain, path);
        _anchors = _chain.Curve is null ? null : BytePoints.Of(_chain, path);
        _rounded = new byte[_anchors?.SampleBytes ?? 0];
        _distances = new double[_anchors?.Count ?? 0];
        _centre = _direct is null ? _chain.Scaling.Mean : Array.ConvertAll(_direct.Centre, value => (double)value);
    }

    private bool IsOneClass => _chain.Head.ClassCount == 1;

    public ScoreParts Explain(Samples sample, int place)
    {
        ScoreParts parts = _anchors is null ? Linear(sample, place) : Curved(sample, place);
        if (_chain.View is PatchView patches)
        {
            ReadOnlySpan<double> values = sample.Dense(0, new double[_chain.InputCount], Kernels.Best);
            double[] mean = _chain.Scaling.Mean.Length > 0 ? _chain.Scaling.Mean : _centre;
            double[] excess = [.. _features.Read(sample, 0).ToArray().Select((code, j) => code - mean.ElementAtOrDefault(j))];
            return ScoreParts.Adding(parts.Baseline, HeatMap.Of(patches, values, parts.Values, excess));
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
        return IsOneClass ? path.FromAnchor(Array.IndexOf(_distances, _distances.Min())) : path.FromMean(place);
    }

    private void Measure(Samples sample) => _anchors!.Measure(_features.Read(sample, 0), _rounded, _distances);
}
