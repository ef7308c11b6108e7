using System.Runtime.Intrinsics;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>A head packed for the float32 pass, whose scores define every label and probability of a dense sample.</summary>
internal readonly unsafe struct FloatWeights<TLanes>
    where TLanes : struct, ILanes<TLanes, float>
{
    private const int Tile = ScoreTile<TLanes>.Classes;

    private readonly AlignedFloats _weights;
    private readonly AlignedFloats _bias;
    private readonly int _classes;
    private readonly int _features;
    private readonly int _paddedFeatures;

    [MethodImpl(Tuning.Hot)]
    public FloatWeights(Head head)
    {
        (_classes, _features) = (head.ClassCount, head.FeatureCount);
        _paddedFeatures = Aligned.RoundUp(_features, 2 * TLanes.Count);
        _weights = new AlignedFloats(_classes * _paddedFeatures);
        _bias = new AlignedFloats(Aligned.RoundUp(_classes, Tile));
        _bias.Span.Fill(float.NegativeInfinity);
        head.Bias.CopyTo(_bias.Span);
        for (int j = 0; j < _classes; j++)
        {
            int first = j / Tile * Tile, rows = Math.Min(Tile, _classes - first);
            Span<float> packed = _weights.Span[(first * _paddedFeatures + (j - first) * TLanes.Count)..];
            for (int feature = 0; feature < _features; feature++)
                packed[feature / TLanes.Count * rows * TLanes.Count + feature % TLanes.Count] = head.Weights[feature * _classes + j];
        }
    }

    /// <summary>Scores x / ‖x‖ in one pass. False if x is not ordinary, and the scores are then worthless.</summary>
    [MethodImpl(Tuning.Inline)]
    public bool TryScoreDirection(float* sample, float* scores)
    {
        Vector128<float> firstDots = Dots(0, sample, measure: true, out float squares);
        float factor = 1 / MathF.Sqrt(squares);
        Finish(firstDots, 0, factor, scores);
        for (int first = Tile; first < _classes; first += Tile)
            Finish(Dots(first, sample, measure: false, out _), first, factor, scores);
        return PreparedSample.IsOrdinary(squares);
    }

    /// <summary>An ordinary sample with the length that <see cref="TryScoreDirection"/> finds.</summary>
    [MethodImpl(Tuning.Hot)]
    public PreparedSample Measure(float* sample)
    {
        ScoreTile<TLanes>.Dots<One>(_weights.First, sample, _features, measure: true, out float squares);
        return new(sample, MathF.Sqrt(squares), 1);
    }

    [MethodImpl(Tuning.Hot)]
    public void Score(PreparedSample sample, float* scores)
    {
        float factor = sample.Length / sample.Norm;
        for (int first = 0; first < _classes; first += Tile)
            Finish(Dots(first, sample.Values, measure: false, out _), first, factor, scores);
    }

    /// <summary>Replaces upper bounds by scores in each tile where one reaches the threshold, and by −∞ elsewhere.</summary>
    [MethodImpl(Tuning.Hot)]
    public void ScoreContenders(PreparedSample sample, float* bounds, float threshold)
    {
        float factor = sample.Length / sample.Norm;
        for (int first = 0; first < _classes; first += Tile)
        {
            if (Vector128.GreaterThanOrEqualAny(Vector128.Load(bounds + first), Vector128.Create(threshold)))
                Finish(Dots(first, sample.Values, measure: false, out _), first, factor, bounds);
            else
                Vector128.Create(float.NegativeInfinity).Store(bounds + first);
        }
    }

    [MethodImpl(Tuning.Inline)]
    private void Finish(Vector128<float> dots, int first, float factor, float* scores) =>
        Vector128.MultiplyAddEstimate(dots, Vector128.Create(factor), Vector128.Load(_bias.First + first)).Store(scores + first);

    [MethodImpl(Tuning.Inline)]
    private Vector128<float> Dots(int first, float* sample, bool measure, out float squares)
    {
        float* weights = _weights.First + (nint)first * _paddedFeatures;
        return (_classes - first) switch
        {
            >= 4 => ScoreTile<TLanes>.Dots<Four>(weights, sample, _features, measure, out squares),
            3 => ScoreTile<TLanes>.Dots<Three>(weights, sample, _features, measure, out squares),
            2 => ScoreTile<TLanes>.Dots<Two>(weights, sample, _features, measure, out squares),
            _ => ScoreTile<TLanes>.Dots<One>(weights, sample, _features, measure, out squares),
        };
    }
}
