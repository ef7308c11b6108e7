using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>
/// Scores a curved model in double precision. Few features and a tiny ridge give huge weights that cancel, and float32
/// sums of those would move probabilities in the third digit, and differently on each processor.
/// </summary>
internal sealed unsafe class PreciseCurvedClassifier : Classifier
{
    // The norm of a class's weights up to which float32 keeps a score within about 0.002.
    private const double LargestFloatNorm = 5e4;

    private readonly ByteMap _input;
    private readonly Kernels _kernels;
    private readonly Curve _curve;
    private readonly BytePoints _anchors;
    private readonly double[] _weights;
    private readonly double[] _bias;
    private readonly int _features;

    public PreciseCurvedClassifier(Chain chain, SimdPath path, IFamiliarityMeter? meter)
        : base(chain.Head.ClassCount, blockRows: 1, meter)
    {
        _input = new ByteMap(chain.View, chain.Scaling, path);
        _kernels = Kernels.For(path);
        _curve = chain.Curve!;
        _features = chain.FeatureCount;
        _anchors = BytePoints.Of(chain, path);

        _weights = new double[Classes * Count];
        _bias = new double[Classes];
        for (int j = 0; j < Classes; j++)
        {
            _bias[j] = chain.Head.Bias[j];
            for (int k = 0; k < Count; k++)
            {
                double weight = chain.Head.Weights[k * Classes + j];
                _weights[j * Count + k] = weight;
                _bias[j] -= weight * _curve.MeanSimilarities[k];
            }
        }
    }

    private int Count => _curve.AnchorCount;

    private int SampleBytes => ByteKernels.SampleBytes(_features);

    [MethodImpl(Tuning.Hot)]
    public static bool IsNeeded(Head readOut)
    {
        float[] weights = readOut.Weights;
        for (int j = 0; j < readOut.ClassCount; j++)
        {
            double squares = 0;
            for (int place = j; place < weights.Length; place += readOut.ClassCount)
                squares += (double)weights[place] * weights[place];
            if (squares > LargestFloatNorm * LargestFloatNorm)
                return true;
        }

        return false;
    }

    public override double Work(in Samples samples) => (double)samples.Count * Count * (_features / 4.0 + 2 * Classes + 16);

    public override int ScratchFloats(in Samples samples) =>
        checked(3 * ScoreFloats + SampleBytes / sizeof(float) + 2 * (_features + Count));

    [MethodImpl(Tuning.Hot)]
    public override void Score(in Samples samples, int start, int rows, float* scratch, float* nearest = null)
    {
        byte* rounded = (byte*)(scratch + 3 * ScoreFloats);
        double* distances = (double*)(rounded + SampleBytes);
        var similarities = new Span<double>(distances, Count);
        _input.Round(samples, start, new Span<double>(distances + Count, _features), new Span<byte>(rounded, SampleBytes));
        _anchors.Measure(new Span<byte>(rounded, SampleBytes), similarities);
        if (nearest is not null)
            *nearest = (float)Least.Of(distances, Count);
        _kernels.ToSimilarities(similarities, _curve.Rate);
        new Span<float>(scratch, ScoreFloats).Fill(float.NegativeInfinity);
        for (int j = 0; j < Classes; j++)
            scratch[j] = (float)(_bias[j] + _kernels.Dot(similarities, _weights.AsSpan(j * Count, Count)));
    }
}
