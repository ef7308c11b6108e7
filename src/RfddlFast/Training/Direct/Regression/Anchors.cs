using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Some of a cohort's samples as bytes, and the distances of any others to them.</summary>
internal sealed unsafe class Anchors(Problem problem)
{
    // Bytes for one standard deviation. It is irrational, so that discrete data never lands on a half.
    private const double Levels = 10 * Math.PI;

    private readonly RowSelection _selection = new();
    private Cohort _cohort = null!;
    private Scaler _view = null!;
    private Metric _metric;
    private Buffer<double> _scale;
    private Matrix _moments;
    private Buffer<byte> _bytes;
    private Buffer<byte> _packed;
    private Buffer<byte> _blockBytes;
    private int* _rows;
    private Matrix _distances;
    private Buffer<double> _means;
    private double _rate;

    public int Count => _selection.Count;

    private int SampleBytes => ByteKernels.SampleBytes(problem.FeatureCount);

    private ByteKernels Kernels => problem.Algebra.ByteKernels;

    public void Layout(Workspace workspace, Cohort cohort, int budget)
    {
        _cohort = cohort;
        _selection.PickWithin(cohort.Classes, budget);
        _scale = workspace.Take<double>(problem.FeatureCount);
        _moments = workspace.TakeMatrix(2, problem.FeatureCount);
        _bytes = workspace.Take<byte>((long)Count * SampleBytes);
        _packed = workspace.Take<byte>(Kernels.PackedBytes(Count, problem.FeatureCount));
        _blockBytes = workspace.Take<byte>(Count < cohort.Count ? (long)problem.BlockRows * SampleBytes : 0);
    }

    /// <summary>Rounds the anchors under a view, and writes their distances to each other.</summary>
    public void Place(Scaler view, Metric metric, Matrix distances)
    {
        _view = view;
        _metric = metric;
        problem.Kernels.Scale(_scale.Span, 1 / FindStep(), view.Scale.Span);
        for (int k = 0; k < Count; k++)
            Round(_selection.Rows[k], _bytes.First + (nint)k * SampleBytes, problem.RowBuffers[0]);
        Kernels.Pack(metric, _bytes.First, SampleBytes, Count, problem.FeatureCount, _packed.First);
        Measure([], distances);
    }

    /// <summary>The similarities of a block of the cohort's rows, less their means.</summary>
    public void Compare(ReadOnlySpan<int> rows, double rate, Buffer<double> means, Matrix similarities)
    {
        _rate = rate;
        _means = means;
        Measure(rows, similarities);
    }

    /// <summary>Without rows, it gives the anchors' own distances, and leaves them as they are.</summary>
    private void Measure(ReadOnlySpan<int> rows, Matrix distances)
    {
        fixed (int* first = rows)
        {
            _rows = first;
            _distances = distances;
            double work = Tuning.OperationsPerByteDistance * distances.Rows * Count * SampleBytes;
            problem.Algebra.Team.Run(problem.Algebra.Team.PartsFor(work), this, static (self, part) => self.Measure(part));
        }
    }

    /// <summary>The view's scaling, in bytes.</summary>
    public FeatureScaling ScalingForModel() => new(_view.Kind, _view.Mean.Span.ToArray(), _scale.Span.ToArray());

    public byte[] BytesForModel()
    {
        int features = problem.FeatureCount;
        byte[] bytes = GC.AllocateUninitializedArray<byte>(Count * features);
        for (int k = 0; k < Count; k++)
            new Span<byte>(_bytes.First + (nint)k * SampleBytes, features).CopyTo(bytes.AsSpan(k * features));
        return bytes;
    }

    /// <summary>One byte's worth, such that ±127 is about four standard deviations of the widest feature.</summary>
    [MethodImpl(Tuning.Hot)]
    private double FindStep()
    {
        if (_cohort.Count == problem.SampleCount)
            return _view.WidestDeviation / Levels;

        Span<double> sums = _moments[0], squares = _moments[1], viewed = problem.RowBuffers[0];
        _moments.Clear();
        foreach (int row in _cohort.ProblemRows)
        {
            problem.Algebra.Cancellation.ThrowIfCancellationRequested();
            _view.Apply(row, viewed);
            problem.Kernels.AddMoments(sums, squares, viewed);
        }

        double widest = 0;
        for (int j = 0; j < sums.Length; j++)
        {
            double mean = sums[j] / _cohort.Count, variance = squares[j] / _cohort.Count - mean * mean;
            bool isRounding = variance <= 1e-12 * mean * mean;
            if (!isRounding)
                widest = Math.Max(widest, variance);
        }

        return widest > 0 ? Math.Sqrt(widest) / Levels : 1;
    }

    [MethodImpl(Tuning.Hot)]
    private void Round(int row, byte* bytes, Span<double> buffer)
    {
        int source = _cohort.ProblemRows[row];
        ReadOnlySpan<double> values = _view.Values.Dense(source, buffer);
        Kernels.Round(new Span<byte>(bytes, SampleBytes), _view.Factor(source), values, _view.Mean.Span, _scale.Span);
    }

    [MethodImpl(Tuning.Hot)]
    private void Measure(Part part)
    {
        bool areAnchors = _rows is null;
        for ((int start, int end) = part.Of(_distances.Rows); start < end; start += Tuning.DistanceRows)
        {
            problem.Algebra.Cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(Tuning.DistanceRows, end - start);
            byte* bytes = (areAnchors ? _bytes : _blockBytes).First + (nint)start * SampleBytes;
            if (!areAnchors)
            {
                for (int i = 0; i < count; i++)
                    Round(_rows[start + i], bytes + (nint)i * SampleBytes, problem.RowBuffers[part.Index]);
            }

            Kernels.Distances(
                _metric, _packed.First, Count, problem.FeatureCount, bytes, count, _distances.At(start, 0), _distances.Stride);
            if (!areAnchors)
                ToCentredSimilarities(_distances.RowRange(start, count));
        }
    }

    [MethodImpl(Tuning.Hot)]
    private void ToCentredSimilarities(Matrix distances)
    {
        for (int i = 0; i < distances.Rows; i++)
        {
            problem.Kernels.ToSimilarities(distances[i], _rate);
            problem.Kernels.AddScaled(distances[i], -1, _means.Span);
        }
    }
}
