using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Reads the training samples through a view, and knows each one's length and each feature's reach.</summary>
internal sealed class SampleValues(Problem problem, SampleView view)
{
    private ValueMap? _map;

    public SampleView View => view;

    public Buffer<double> Norms { get; private set; }

    public Buffer<double> FirstSample { get; private set; }

    /// <summary>For each feature, how far it gets from the first sample's value: 0 exactly when it is constant.</summary>
    public Buffer<double> Reach { get; private set; }

    /// <summary>For each feature of sparse samples, how many store it.</summary>
    public Buffer<int> StoredCounts { get; private set; }

    public void Layout(Workspace workspace)
    {
        _map = view.MapFor(problem.Algebra.Path);
        Norms = workspace.Take<double>(problem.SampleCount);
        FirstSample = workspace.Take<double>(problem.FeatureCount);
        Reach = workspace.Take<double>(problem.FeatureCount);
        StoredCounts = workspace.Take<int>(problem.IsSparse ? problem.FeatureCount : 0);
    }

    public ReadOnlySpan<int> ColumnsOf(int row) => problem.Samples.View.ColumnsOf(problem.SourceRow(row));

    /// <inheritdoc cref="SampleChecks.Stored"/>
    [MethodImpl(Tuning.Hot)]
    public ReadOnlySpan<double> Stored(int row, Span<double> buffer) =>
        Transform(problem.Samples.View.Stored(problem.SourceRow(row), buffer, problem.Kernels), buffer);

    /// <inheritdoc cref="SampleChecks.Dense"/>
    [MethodImpl(Tuning.Hot)]
    public ReadOnlySpan<double> Dense(int row, Span<double> buffer) =>
        Transform(problem.Samples.View.Dense(problem.SourceRow(row), buffer, problem.Kernels), buffer);

    public void MeasureAll(int thread)
    {
        for (int row = 0; row < problem.SampleCount; row++)
            Measure(row, problem.RowBuffers[thread]);
    }

    /// <summary>Checks and measures a row, and returns what it stores. The rows must come in order.</summary>
    [MethodImpl(Tuning.Hot)]
    public ReadOnlySpan<double> Measure(int row, Span<double> buffer)
    {
        problem.Algebra.Cancellation.ThrowIfCancellationRequested();
        double norm = problem.Samples.View.CheckedNorm(problem.SourceRow(row), buffer, problem.Kernels);
        if (row == 0)
        {
            Reach.Span.Clear();
            StoredCounts.Span.Clear();
            Dense(0, buffer).CopyTo(FirstSample.Span);
        }

        ReadOnlySpan<double> values = Stored(row, buffer);
        Norms[row] = _map is null ? norm : problem.Kernels.Norm(values);
        if (problem.IsSparse)
            ExtendSparseReach(ColumnsOf(row), values);
        else
            problem.Kernels.ExtendReach(Reach.Span, values, FirstSample.Span);
        if (row == problem.SampleCount - 1)
            ExtendReachToZeros();
        return values;
    }

    [MethodImpl(Tuning.Inline)]
    private ReadOnlySpan<double> Transform(ReadOnlySpan<double> values, Span<double> buffer)
    {
        if (_map is null)
            return values;
        _map.Apply(buffer[..values.Length], values);
        return buffer[..values.Length];
    }

    [MethodImpl(Tuning.Hot)]
    private void ExtendSparseReach(ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        for (int entry = 0; entry < columns.Length; entry++)
        {
            int j = columns[entry];
            StoredCounts[j]++;
            Reach[j] = Math.Max(Reach[j], Math.Abs(values[entry] - FirstSample[j]));
        }
    }

    [MethodImpl(Tuning.Hot)]
    private void ExtendReachToZeros()
    {
        for (int j = 0; j < StoredCounts.Length; j++)
        {
            if (StoredCounts[j] < problem.SampleCount)
                Reach[j] = Math.Max(Reach[j], Math.Abs(FirstSample[j]));
        }
    }
}
