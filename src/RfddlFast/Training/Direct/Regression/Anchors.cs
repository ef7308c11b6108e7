using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Some of a cohort's samples as bytes, and the rounding that gives any other sample its own.</summary>
internal sealed unsafe class Anchors(Problem problem)
{
    /// <summary>Bytes for one standard deviation. It is irrational, so that discrete data never lands on a half.</summary>
    public const double Levels = 10 * Math.PI;

    private readonly RowSelection _selection = new();
    private readonly Moments _moments = new(problem);
    private Cohort _cohort = null!;
    private Scaler _scaler = null!;
    private Metric _metric;
    private Buffer<double> _scale;
    private Buffer<byte> _bytes;
    private Buffer<byte> _packed;
    private Matrix _between;

    public int Count => _selection.Count;

    /// <summary>The cohort's rows that they are, rising.</summary>
    public ReadOnlySpan<int> Rows => _selection.Rows;

    public int SampleBytes => ByteKernels.SampleBytes(problem.FeatureCount);

    private ByteKernels Kernels => problem.Algebra.ByteKernels;

    public void Layout(Workspace workspace, Cohort cohort, int budget)
    {
        _cohort = cohort;
        _selection.PickWithin(cohort.Classes, budget);
        _scale = workspace.Take<double>(problem.FeatureCount);
        _moments.Layout(workspace, problem.FeatureCount);
        _bytes = workspace.Take<byte>((long)Count * SampleBytes);
        _packed = workspace.Take<byte>(Kernels.PackedBytes(Count, problem.FeatureCount));
    }

    /// <summary>Rounds the anchors under a scaling, and writes their distances to each other.</summary>
    public void Place(Scaler scaler, Metric metric, Matrix distances)
    {
        _scaler = scaler;
        _metric = metric;
        problem.Kernels.Scale(_scale.Span, 1 / FindStep(), scaler.Scale.Span);
        for (int k = 0; k < Count; k++)
            Round(_selection.Rows[k], _bytes.First + (nint)k * SampleBytes, problem.RowBuffers[0]);
        Kernels.Pack(metric, _bytes.First, SampleBytes, Count, problem.FeatureCount, _packed.First);

        _between = distances;
        problem.Algebra.Team.Run(PartsFor(Count), this, static (self, part) => self.MeasureBetween(part));
    }

    /// <summary>The threads that the distances of so many rows are worth.</summary>
    public int PartsFor(int rows) => problem.Algebra.Team.PartsFor(Tuning.OperationsPerByteDistance * rows * Count * SampleBytes);

    [MethodImpl(Tuning.Hot)]
    public void Round(int row, byte* bytes, Span<double> buffer)
    {
        int source = _cohort.ProblemRows[row];
        ReadOnlySpan<double> values = _scaler.Values.Dense(source, buffer);
        Kernels.Round(new Span<byte>(bytes, SampleBytes), _scaler.Factor(source), values, _scaler.Mean.Span, _scale.Span);
    }

    /// <summary>Writes a row of distances to the anchors for each rounded sample.</summary>
    public void Measure(byte* samples, Matrix distances)
    {
        problem.Algebra.Cancellation.ThrowIfCancellationRequested();
        Kernels.Distances(
            _metric, _packed.First, Count, problem.FeatureCount, samples, distances.Rows, distances.First, distances.Stride);
    }

    /// <summary>The scaling, in bytes.</summary>
    public FeatureScaling ScalingForModel() => new(_scaler.Kind, _scaler.Mean.Span.ToArray(), _scale.Span.ToArray());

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
            return _scaler.WidestDeviation / Levels;

        Span<double> scaled = problem.RowBuffers[0];
        _moments.Begin(_cohort.Mass);
        foreach (int row in _cohort.ProblemRows)
        {
            problem.Algebra.Cancellation.ThrowIfCancellationRequested();
            _scaler.Apply(row, scaled);
            _moments.Add(scaled, problem.Classes.WeightOf(row));
        }

        double widest = 0;
        for (int j = 0; j < scaled.Length; j++)
        {
            double mean = _moments.Mean(j), variance = _moments.Variance(j);
            bool isRounding = variance <= 1e-12 * mean * mean;
            if (!isRounding)
                widest = Math.Max(widest, variance);
        }

        return widest > 0 ? Math.Sqrt(widest) / Levels : 1;
    }

    private void MeasureBetween(Part part)
    {
        for ((int start, int end) = part.Of(Count); start < end; start += Tuning.DistanceRows)
        {
            int count = Math.Min(Tuning.DistanceRows, end - start);
            Measure(_bytes.First + (nint)start * SampleBytes, _between.RowRange(start, count));
        }
    }
}
