using System.Runtime.Intrinsics;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>A head packed for the float32 pass, whose scores define every label and probability of a dense sample.</summary>
internal readonly unsafe struct FloatWeights<TLanes>
    where TLanes : struct, ILanes<TLanes, float>
{
    private const int Tile = ScoreTile<TLanes>.MostClasses;

    private readonly AlignedFloats _weights;
    private readonly AlignedFloats _bias;
    private readonly int _evenClasses;
    private readonly int _features;
    private readonly int _paddedFeatures;

    public FloatWeights(Head head)
        : this(head.Weights, head.ClassCount) => head.Bias.CopyTo(_bias.Span);

    /// <summary>Weights that hold all classes of a feature together, with no bias: only their products are of use.</summary>
    [MethodImpl(Tuning.Hot)]
    public FloatWeights(ReadOnlySpan<float> weights, int classes)
    {
        int width = TLanes.Count;
        _evenClasses = Aligned.RoundUp(classes, 2);
        _features = weights.Length / classes;
        _paddedFeatures = Aligned.RoundUp(_features, width);
        _weights = new AlignedFloats(_evenClasses * _paddedFeatures);
        _bias = new AlignedFloats(Aligned.RoundUp(classes, 4));
        _bias.Span.Fill(float.NegativeInfinity);
        for (int j = 0; j < classes; j++)
        {
            float* packed = Locate(j, out nint step);
            for (int feature = 0; feature < _features; feature++)
                packed[feature / width * step + feature % width] = weights[feature * classes + j];
        }
    }

    /// <summary>Writes every class's product with the sample, and returns ‖sample‖².</summary>
    [MethodImpl(Tuning.Inline)]
    public float Dots(float* sample, float* dots)
    {
        float squares = 0;
        for (int first = 0; first < _evenClasses; first += Tile)
        {
            int classes = Math.Min(Tile, _evenClasses - first);
            float* weights = _weights.First + (nint)first * _paddedFeatures;
            squares = ScoreTile<TLanes>.Dots(classes, weights, classes * TLanes.Count, sample, _features, dots + first);
        }

        return squares;
    }

    [MethodImpl(Tuning.Inline)]
    public void Dots(in RowBlock block, float* dots)
    {
        for (int first = 0; first < _evenClasses; first += Tile)
        {
            int classes = Math.Min(Tile, _evenClasses - first);
            float* weights = _weights.First + (nint)first * _paddedFeatures;
            ScoreTile<TLanes>.Dots(classes, weights, classes * TLanes.Count, block, dots + first);
        }
    }

    /// <summary>
    /// Replaces the upper bounds that reach the threshold by products, and the others by −∞. Returns ‖sample‖².
    /// </summary>
    [MethodImpl(Tuning.Leaf)]
    public float DotsOfContenders(float* sample, float* bounds, float threshold)
    {
        float squares = 0;
        float* pair = stackalloc float[4];
        for (int j = 0; j < _evenClasses; j += 2)
        {
            pair[0] = pair[1] = float.NegativeInfinity;
            if (bounds[j] >= threshold || bounds[j + 1] >= threshold)
                squares = ScoreTile<TLanes>.Dots(2, Locate(j, out nint step), step, sample, _features, pair);
            (bounds[j], bounds[j + 1]) = (pair[0], pair[1]);
        }

        return squares;
    }

    /// <summary>scores = factor · products + bias, in place, and −∞ in the padding.</summary>
    [MethodImpl(Tuning.Inline)]
    public void ToScores(float* dots, float factor)
    {
        float* bias = _bias.First;
        Vector128<float> factors = Vector128.Create(factor);
        for (nint j = 0, end = _evenClasses; j < end; j += 4)
            Vector128.MultiplyAddEstimate(Vector128.Load(dots + j), factors, Vector128.Load(bias + j)).Store(dots + j);
    }

    [MethodImpl(Tuning.Inline)]
    private float* Locate(int j, out nint step)
    {
        int first = j / Tile * Tile;
        step = Math.Min(Tile, _evenClasses - first) * TLanes.Count;
        return _weights.First + (nint)first * _paddedFeatures + (j - first) * TLanes.Count;
    }
}
