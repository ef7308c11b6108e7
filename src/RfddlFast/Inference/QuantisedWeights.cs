using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>
/// A head in int16, at half the bytes to read. Each class's weights and the sample are scaled to length 32000, so no dot
/// product can overflow, and its error has a bound. A label is taken from this pass only when the bound proves it.
/// </summary>
internal sealed unsafe class QuantisedWeights<TFloats, TDoubles>
    where TFloats : struct, ILanes<TFloats, float>
    where TDoubles : struct, ILanes<TDoubles, double>
{
    private const int Tile = QuantisedTile<TFloats>.Classes;
    private const float Radius = 32000;
    private const double FloatRounding = 1.0 / (1 << 24);

    // The contenders' tags are added up in an int32.
    private const int MostClasses = 30_000;

    private readonly AlignedFloats _weights;
    private readonly AlignedFloats _terms;
    private readonly int _classes;
    private readonly int _features;
    private readonly int _registers;

    [MethodImpl(Tuning.Hot)]
    public QuantisedWeights(Head head)
    {
        _classes = head.ClassCount;
        _features = head.FeatureCount;
        _registers = (_features + 2 * TFloats.Count - 1) / (2 * TFloats.Count);
        PaddedClasses = Aligned.RoundUp(_classes, Tile);
        _weights = new AlignedFloats(PaddedClasses * _registers * TFloats.Count);
        _terms = new AlignedFloats(4 * PaddedClasses);

        // Rounding both factors to int16, and then the worst that float32 sums can add in either pass.
        double error = Math.Sqrt(_features) / Radius + _features / (4.0 * Radius * Radius)
            + (_features / 2.0 + 64) * FloatRounding;
        float* row = stackalloc float[Chunk];
        for (int j = 0; j < PaddedClasses; j++)
        {
            float* terms = _terms.First + j / Tile * 4 * Tile + j % Tile;
            if (j >= _classes)
            {
                terms[2 * Tile] = terms[3 * Tile] = float.NegativeInfinity;
                continue;
            }

            double norm = Pack(head, j, row), slack = 8 * FloatRounding * Math.Abs(head.Bias[j]) + 1e-20;
            terms[0] = (float)(norm / Radius / Radius);
            terms[Tile] = (float)(norm * error);
            terms[2 * Tile] = (float)(head.Bias[j] + slack);
            terms[3 * Tile] = (float)(head.Bias[j] - slack);
        }
    }

    public int PaddedClasses { get; }

    private static int Chunk => 2 * TFloats.Count;

    public static bool Pays(Head head) => head.ClassCount is >= Tuning.QuantisedFromClasses and <= MostClasses
        && head.Weights.Length >= Tuning.QuantisedFromWeights && head.FeatureCount <= Tuning.QuantisedUpToFeatures;

    /// <summary>Rounds one of so many interleaved samples.</summary>
    [MethodImpl(Tuning.Inline)]
    public void Round(float* sample, float norm, float* rounded, int samples) =>
        InputKernels<TFloats, TDoubles>.Quantise(rounded, samples * TFloats.Count, sample, _features, Radius / norm);

    [MethodImpl(Tuning.Inline)]
    public void Multiply(float* rounded, float* dots) =>
        QuantisedTile<TFloats>.Dots(_weights.First, rounded, _registers, PaddedClasses / Tile, (int*)dots);

    [MethodImpl(Tuning.Inline)]
    public void MultiplyPair(float* rounded, float* dots, void* upcoming, nint upcomingBytes) =>
        QuantisedTile<TFloats>.PairDots(
            _weights.First, rounded, _registers, PaddedClasses / Tile, (int*)dots, (byte*)upcoming, upcomingBytes);

    /// <inheritdoc cref="Decision.CertainBest"/>
    [MethodImpl(Tuning.Inline)]
    public int CertainBest(float* dots, float length, out float threshold) =>
        Decision.CertainBest(dots, _terms.First, _classes, length, out threshold);

    /// <summary>
    /// Rounds one class's weights through the same kernel as a sample, so that their lanes match. Returns their length.
    /// </summary>
    [MethodImpl(Tuning.Hot)]
    private double Pack(Head head, int j, float* chunk)
    {
        double squares = 0;
        for (int feature = 0; feature < _features; feature++)
            squares += (double)head.Weights[feature * _classes + j] * head.Weights[feature * _classes + j];
        double norm = Math.Sqrt(squares), factor = Radius * FeatureScaling.Reciprocal(norm);
        float* packed = _weights.First + ((nint)(j / Tile) * Tile * _registers + j % Tile) * TFloats.Count;
        for (int start = 0; start < _features; start += Chunk, packed += Tile * TFloats.Count)
        {
            int count = Math.Min(Chunk, _features - start);
            for (int i = 0; i < count; i++)
                chunk[i] = (float)(head.Weights[(start + i) * _classes + j] * factor);
            InputKernels<TFloats, TDoubles>.Quantise(packed, 0, chunk, count, 1);
        }

        return norm;
    }
}
