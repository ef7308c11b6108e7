using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>A network as an ordinary curved model, with its scales in the scaling and its anchors as bytes.</summary>
internal sealed unsafe class RoundedNetwork(Problem problem, LearningRows rows)
{
    private const int BlockRows = 240;

    // As a share of the widest feature's standard deviation. Below it, a feature adds little to any distance.
    private const double LeastUsefulDeviation = 0.08;

    private Buffer<double> _scale;
    private Buffer<byte> _packed;
    private Buffer<byte> _rounded;
    private Matrix _similarities;
    private Matrix _weights;
    private Buffer<double> _bias;
    private Buffer<double> _centres;
    private byte[] _anchors = [];
    private int[] _kept = [];
    private double _rate;
    private int _count;

    /// <summary>c × M, on the centred similarities.</summary>
    public Matrix Weights => _weights.ColumnRange(0, _count);

    /// <summary>Less the log of each class's share.</summary>
    public ReadOnlySpan<double> Bias => _bias.Span;

    private ByteKernels Bytes => problem.Algebra.ByteKernels;

    private int SampleBytes => ByteKernels.SampleBytes(problem.FeatureCount);

    public void Layout(Workspace workspace, int anchors)
    {
        _scale = workspace.Take<double>(problem.FeatureCount);
        _packed = workspace.Take<byte>(Bytes.PackedBytes(anchors, problem.FeatureCount));
        _rounded = workspace.Take<byte>((long)BlockRows * SampleBytes);
        _similarities = workspace.TakeMatrix(BlockRows, anchors);
        _weights = workspace.TakeMatrix(problem.ClassCount, anchors);
        _bias = workspace.Take<double>(problem.ClassCount);
        _centres = workspace.Take<double>(anchors);
    }

    /// <summary>The features whose learned scale is not next to nothing.</summary>
    public int[] UsefulFeatures(Network network)
    {
        double[] deviations = [.. ScalesOf(network).Select((scale, j) => scale * rows.DeviationOf(j))];
        double least = LeastUsefulDeviation * deviations.Max();
        return [.. Enumerable.Range(0, deviations.Length).Where(j => deviations[j] >= least)];
    }

    public void Take(Network network, int[] keptFeatures)
    {
        _count = network.AnchorCount;
        double[] inBytes = ScalesOf(network);
        double step = Step(network, inBytes);
        problem.Kernels.Scale(inBytes, 1 / step, inBytes);
        _rate = network.Rate * step * step;
        _kept = keptFeatures;

        _scale.Span.Clear();
        _anchors = new byte[_count * problem.FeatureCount];
        _anchors.AsSpan().Fill(128);
        foreach (int j in _kept)
        {
            _scale[j] = rows.Scaler.Scale[j] * rows.Factor * inBytes[j];
            for (int k = 0; k < _count; k++)
                _anchors[k * problem.FeatureCount + j] = (byte)Math.Floor(network.Anchors.Values[j][k] * inBytes[j] + 128.5);
        }

        fixed (byte* anchors = _anchors)
            Bytes.Pack(Metric.Euclidean, anchors, problem.FeatureCount, _count, problem.FeatureCount, _packed.First);
        TakeHead(network);
    }

    /// <summary>Some rows' scores, as prediction will find them.</summary>
    [MethodImpl(Tuning.Hot)]
    public void Score(ReadOnlySpan<int> some, Matrix scores)
    {
        Scaler scaler = rows.Scaler;
        for (int start = 0; start < some.Length; start += BlockRows)
        {
            Matrix block = _similarities.Corner(Math.Min(BlockRows, some.Length - start), _count);
            for (int i = 0; i < block.Rows; i++)
            {
                int row = some[start + i];
                ReadOnlySpan<double> values = scaler.Values.Dense(row, problem.RowBuffers[0]);
                Bytes.Round(_rounded.Span[(i * SampleBytes)..], scaler.Factor(row), values, scaler.Mean.Span, _scale.Span);
            }

            Bytes.Distances(
                Metric.Euclidean, _packed.First, _count, problem.FeatureCount,
                _rounded.First, block.Rows, block.First, block.Stride);
            for (int i = 0; i < block.Rows; i++)
            {
                problem.Kernels.ToSimilarities(block[i], _rate);
                problem.Kernels.AddScaled(block[i], -1, _centres.Span);
                Bias.CopyTo(scores[start + i]);
            }

            problem.Algebra.Multiply(block, Weights.T, scores.RowRange(start, block.Rows), 1, accumulate: true);
        }
    }

    /// <summary>Over the kept features.</summary>
    public Chain ToChain(Head head)
    {
        var scaling = new FeatureScaling(
            rows.Scaler.Kind, Array.ConvertAll(_kept, j => rows.Scaler.Mean[j]), Array.ConvertAll(_kept, j => _scale[j]));
        byte[] anchors = [.. _anchors.Chunk(problem.FeatureCount).SelectMany(anchor => Array.ConvertAll(_kept, j => anchor[j]))];
        float[] means = Array.ConvertAll(_centres.Span[.._count].ToArray(), centre => (float)centre);
        SampleView view = ColumnsView.Before(rows.Scaler.Values.View, problem.FeatureCount, _kept);
        return new(view, scaling, new(Metric.Euclidean, _rate, anchors, means), head);
    }

    private static double[] ScalesOf(Network network) =>
        Array.ConvertAll(network.LogScales.Values.Row(0).ToArray(), logScale => Math.Exp(logScale));

    /// <summary>One byte's worth, such that ±127 holds the anchors and about four deviations of the widest feature.</summary>
    private double Step(Network network, double[] scales)
    {
        double step = 0;
        for (int j = 0; j < scales.Length; j++)
        {
            step = Math.Max(step, scales[j] * rows.DeviationOf(j) / Anchors.Levels);
            foreach (float value in network.Anchors.Values.Row(j))
                step = Math.Max(step, scales[j] * Math.Abs(value) / 127);
        }

        return step;
    }

    private void TakeHead(Network network)
    {
        for (int k = 0; k < _count; k++)
            _centres[k] = Math.Clamp(network.Centres.First[k], 0, 1);
        for (int j = 0; j < problem.ClassCount; j++)
        {
            _bias[j] = network.Bias.Values.First[j] - Math.Log(problem.Classes.ShareOf(j));
            for (int k = 0; k < _count; k++)
                _weights[j, k] = (double)network.Weights.Values[j][k] / network.Spread;
        }
    }
}
