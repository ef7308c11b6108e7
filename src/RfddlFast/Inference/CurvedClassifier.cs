using System.Runtime.Intrinsics;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>
/// Scores samples by their similarities to the anchors. The anchors come a chunk at a time, so that the scratch is small,
/// and a block of samples shares each reading. A sample's arithmetic is the same in any block.
/// </summary>
internal sealed unsafe class CurvedClassifier<TLanes> : Classifier
    where TLanes : struct, ILanes<TLanes, float>
{
    private const int Chunk = Tuning.AnchorChunk;

    private readonly ByteMap _input;
    private readonly AnchorKernel _kernel;
    private readonly AnchorChunk[] _chunks;
    private readonly AlignedFloats _bias;
    private readonly float _halfway;
    private readonly int _features;
    private readonly int _anchors;

    public CurvedClassifier(Chain chain, SimdPath path, IFamiliarityMeter? meter)
        : base(chain.Head.ClassCount, Tuning.CurvedBlockRows, meter)
    {
        Curve curve = chain.Curve!;
        _features = chain.FeatureCount;
        _anchors = curve.AnchorCount;
        _input = new ByteMap(chain.View, chain.Scaling, path);
        _kernel = AnchorKernel.For(path, curve.Metric);
        _halfway = (float)Math.Clamp(1 / curve.Rate, 1e-30, 1e30);
        _bias = new AlignedFloats(ScoreFloats);
        _bias.Span.Fill(float.NegativeInfinity);
        chain.Head.Bias.CopyTo(_bias.Span);
        _chunks = new AnchorChunk[(_anchors + Chunk - 1) / Chunk];
        for (int i = 0; i < _chunks.Length; i++)
            _chunks[i] = Pack(curve, chain.Head, i * Chunk);
    }

    private int SampleBytes => ByteKernels.SampleBytes(_features);

    // Four bytes of an anchor cost about as much as a weight, and its division as much as eight.
    public override double Work(in Samples samples) => (double)samples.Count * _anchors * (_features / 4.0 + Classes + 8);

    [MethodImpl(Tuning.Hot)]
    public override int ScratchFloats(in Samples samples)
    {
        int rows = Math.Min(samples.Count, BlockRows);
        int eachRow = ScoreFloats + 2 * Chunk + SampleBytes / sizeof(float);
        return checked(rows * eachRow + 2 * ScoreFloats + 2 * _features);
    }

    [MethodImpl(Tuning.Hot)]
    public override void Score(in Samples samples, int start, int rows, float* scratch, float* nearest = null)
    {
        float* products = scratch + rows * ScoreFloats;
        float* similarities = products + ScoreFloats;
        float* wholeNumbers = similarities + rows * Chunk;
        byte* rounded = (byte*)(wholeNumbers + rows * Chunk);
        var buffer = new Span<double>(rounded + (nint)rows * SampleBytes, _features);
        for (int i = 0; i < rows; i++)
        {
            _input.Round(samples, start + i, buffer, new Span<byte>(rounded + (nint)i * SampleBytes, SampleBytes));
            new Span<float>(scratch + i * ScoreFloats, ScoreFloats).Clear();
        }

        if (nearest is not null)
            new Span<float>(nearest, rows).Fill(float.MaxValue);
        foreach (ref readonly AnchorChunk chunk in _chunks.AsSpan())
        {
            Compare(chunk, rounded, rows, wholeNumbers, similarities, nearest);
            for (int i = 0; i < rows; i++)
            {
                chunk.ReadOut.Dots(similarities + i * Chunk, products);
                Add(scratch + i * ScoreFloats, products);
            }
        }

        for (int i = 0; i < rows; i++)
            Add(scratch + i * ScoreFloats, _bias.First);
    }

    [MethodImpl(Tuning.Inline)]
    private static float LeastDistance(float* wholeNumbers, float* earlier, int count)
    {
        if (earlier is null)
            return Least.Of((int*)wholeNumbers, count);
        float least = float.MaxValue;
        for (int k = 0; k < count; k++)
            least = Math.Min(least, earlier[k] + ((int*)wholeNumbers)[k]);
        return least;
    }

    /// <summary>Writes each row's centred similarities to a chunk's anchors.</summary>
    [MethodImpl(Tuning.Leaf)]
    private void Compare(in AnchorChunk chunk, byte* rounded, int rows, float* wholeNumbers, float* similarities, float* nearest)
    {
        int segments = AnchorKernel.Segments(_features);
        for (int segment = 0; segment < segments; segment++)
        {
            _kernel.Measure(
                (byte*)chunk.Anchors.First, chunk.Count, _features, segment, rounded, rows, (int*)wholeNumbers, Chunk);
            for (int i = 0; i < rows; i++)
            {
                float* row = similarities + i * Chunk;
                float* earlier = segment > 0 ? row : null;
                if (segment < segments - 1)
                {
                    Similarities<TLanes>.AddUp(row, wholeNumbers + i * Chunk, earlier, chunk.Count);
                }
                else
                {
                    if (nearest is not null)
                        nearest[i] = Math.Min(nearest[i], LeastDistance(wholeNumbers + i * Chunk, earlier, chunk.Count));
                    Similarities<TLanes>.Centred(
                        row, wholeNumbers + i * Chunk, earlier, _halfway, chunk.Peaks.First, chunk.Count);
                }
            }
        }
    }

    [MethodImpl(Tuning.Inline)]
    private void Add(float* scores, float* terms)
    {
        for (nint j = 0; j < Classes; j += 4)
            (Vector128.Load(scores + j) + Vector128.Load(terms + j)).Store(scores + j);
    }

    private AnchorChunk Pack(Curve curve, Head readOut, int first)
    {
        int count = Math.Min(Chunk, _anchors - first);
        var anchors = new AlignedFloats(checked((int)(AnchorKernel.PackedBytes(count, _features) / sizeof(float))));
        fixed (byte* plain = &curve.Anchors[first * _features])
            _kernel.Pack(plain, _features, count, _features, (byte*)anchors.First);
        var peaks = new AlignedFloats(Aligned.RoundUp(count, Aligned.Slack));
        for (int k = 0; k < count; k++)
            peaks.First[k] = 1 - curve.MeanSimilarities[first + k];
        return new(count, anchors, peaks, new(readOut.Weights.AsSpan(first * Classes, count * Classes), Classes));
    }

    /// <summary>Some anchors with their weights. An anchor's peak is its centred similarity to itself.</summary>
    private readonly record struct AnchorChunk(
        int Count, AlignedFloats Anchors, AlignedFloats Peaks, FloatWeights<TLanes> ReadOut);
}
