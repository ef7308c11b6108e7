using System.Runtime.CompilerServices;
using RfddlFast.LinearAlgebra.OpenBlas;
using RfddlFast.Simd;

namespace RfddlFast.Benchmarks.Peers;

/// <summary>
/// OpenBLAS on a model's own weights, aligned, on one thread. It is spared the input checks and the scaling.
/// Of the two ways to lay the weights out, <paramref name="byClass"/> picks one, so that the faster can be reported.
/// </summary>
internal sealed unsafe class BlasPeer(RfddlModel<string> model, bool byClass)
{
    private const int RowMajor = 101, Plain = 111, Transposed = 112;

    private readonly int _classes = model.Labels.Length;
    private readonly int _features = model.FeatureCount;
    private readonly AlignedFloats _weights = Lay(model, byClass);
    private readonly delegate* unmanaged[SuppressGCTransition]<int, int, int, int, float, float*, int, float*, int, float, float*, int, void> _sgemv =
        (delegate* unmanaged[SuppressGCTransition]<int, int, int, int, float, float*, int, float*, int, float, float*, int, void>)OpenBlasLoader.Library.Export("cblas_sgemv");

    private readonly delegate* unmanaged<int, int, int, int, int, int, float, float*, int, float*, int, float, float*, int, void> _sgemm =
        (delegate* unmanaged<int, int, int, int, int, int, float, float*, int, float*, int, float, float*, int, void>)OpenBlasLoader.Library.Export("cblas_sgemm");

    public static AlignedFloats Lay(RfddlModel<string> model, bool byClass)
    {
        float[] weights = model.Content.Chain.Head.Weights;
        var laid = new AlignedFloats(weights.Length);
        for (int i = 0, classes = model.Labels.Length; i < weights.Length; i++)
            laid.Span[byClass ? i % classes * model.FeatureCount + i / classes : i] = weights[i];
        return laid;
    }

    /// <summary>The bare product, with no bias and no arg-max.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Sgemv(ReadOnlySpan<float> sample, Span<float> scores)
    {
        fixed (float* x = sample, y = scores)
        {
            if (byClass)
                _sgemv(RowMajor, Plain, _classes, _features, 1, _weights.First, _features, x, 1, 0, y, 1);
            else
                _sgemv(RowMajor, Transposed, _features, _classes, 1, _weights.First, _classes, x, 1, 0, y, 1);
        }
    }

    /// <summary>The product, <paramref name="block"/> rows at a time, and our own branch-free arg-max of each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sgemm(ReadOnlySpan<float> samples, Span<float> scores, Span<int> labels, int block)
    {
        int stride = Aligned.RoundUp(_classes, 4);
        for (int start = 0; start < labels.Length; start += block)
        {
            int rows = Math.Min(block, labels.Length - start);
            fixed (float* x = samples[(start * _features)..], y = scores)
            {
                _sgemm(RowMajor, Plain, byClass ? Transposed : Plain, rows, _classes, _features, 1,
                    x, _features, _weights.First, byClass ? _features : _classes, 0, y, stride);
                for (int i = 0; i < rows; i++)
                    labels[start + i] = Decision.Best(y + i * stride, _classes);
            }
        }
    }

    /// <summary>Room for the scores of so many rows, padded as the arg-max needs.</summary>
    public float[] ScoresFor(int rows) => [.. Enumerable.Repeat(float.NegativeInfinity, rows * Aligned.RoundUp(_classes, 4))];
}
