using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>
/// Puts one distance on the scale of each class, by the median and the 90th percentile of the held-out samples that are given it.
/// A rare class's samples are often given another's label, so they weigh more, and widen that scale.
/// </summary>
internal sealed class ClassScales
{
    // A class's own spread counts for as much as the pooled one once it has so many samples.
    private const double PooledSamples = 20;

    // With more samples in a class, one alone hardly moves its scale.
    private const int MostToLeaveOut = 100;

    private readonly double[] _roots;
    private readonly double[] _weights;
    private readonly int[] _given;
    private readonly int[][] _members;
    private readonly Leniency _leniency;
    private readonly (double Middle, double High) _pooled;

    /// <param name="distances">Of the held-out samples.</param>
    /// <param name="given">The class that each is given.</param>
    /// <param name="weights">One for each.</param>
    /// <param name="classes">Their number.</param>
    /// <param name="leniency">Of this distance.</param>
    public ClassScales(double[] distances, int[] given, double[] weights, int classes, Leniency leniency)
    {
        _roots = Array.ConvertAll(distances, Math.Sqrt);
        _weights = weights;
        _given = given;
        _leniency = leniency;
        int[] rising = [.. Enumerable.Range(0, given.Length).OrderBy(i => _roots[i])];
        ILookup<int, int> byClass = rising.ToLookup(i => given[i]);
        _members = [.. Enumerable.Range(0, classes).Select(j => byClass[j].ToArray())];
        _pooled = (Quantile(rising, 0.5), Quantile(rising, 0.9));
        if (_pooled.High <= 0)
            _pooled = (0, _roots[rising[^1]]);
        Scales = Array.ConvertAll(_members, Fit);
    }

    public DistanceScale[] Scales { get; }

    /// <summary>A held-out sample's strangeness on a scale that it had no part in, as a new sample's would be.</summary>
    public float StrangenessOf(int sample)
    {
        int[] members = _members[_given[sample]];
        DistanceScale scale = members.Length > MostToLeaveOut
            ? Scales[_given[sample]]
            : Fit(Array.FindAll(members, other => other != sample));
        return scale.Apply((float)(_roots[sample] * _roots[sample]));
    }

    private DistanceScale Fit(int[] rising)
    {
        double middle = _pooled.Middle, spread = _pooled.High - middle;
        if (rising.Length > 0)
        {
            // A median is soon known, so one that is clearly not the pooled one stands, and the spread grows with it.
            double own = Quantile(rising, 0.5), gap = own - middle, error = spread * spread / rising.Length;
            double moved = gap * gap > error ? gap * (1 - error / (gap * gap)) : 0;
            spread *= middle > 0 ? 1 + moved / middle : 1;
            middle += moved;
            spread += (Quantile(rising, 0.9) - own - spread) * rising.Length / (rising.Length + PooledSamples);
        }

        spread = Math.Max(spread, _leniency.LeastShare * (middle + spread) + _leniency.LeastSpread);
        return new((float)(1 / spread), (float)(DistanceScale.Median - _leniency.Allowance - middle / spread));
    }

    /// <summary>Each sample stands in the middle of its weight, the first at 0 and the last at 1.</summary>
    private double Quantile(int[] rising, double share)
    {
        double Gap(int k) => (_weights[rising[k]] + _weights[rising[k + 1]]) / 2;

        double left = share * Enumerable.Range(0, rising.Length - 1).Sum(Gap);
        for (int k = 0; k + 1 < rising.Length; left -= Gap(k++))
        {
            if (left <= Gap(k))
                return double.Lerp(_roots[rising[k]], _roots[rising[k + 1]], left / Gap(k));
        }

        return _roots[rising[^1]];
    }
}

/// <summary>How far a distance is trusted.</summary>
/// <param name="LeastShare">A class's spread is at least this share of its 90th percentile…</param>
/// <param name="LeastSpread">…plus this.</param>
/// <param name="Allowance">The spreads that are taken off the strangeness.</param>
internal readonly record struct Leniency(double LeastShare, double LeastSpread, double Allowance);
