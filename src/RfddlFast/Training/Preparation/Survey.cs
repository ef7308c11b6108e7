using System.IO.Hashing;
using System.Numerics;
using System.Runtime.InteropServices;
using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>The first pass over the samples: it checks them, and finds their lengths, their exact copies and each feature's reach.</summary>
internal sealed class Survey(Problem problem)
{
    private Buffer<ulong> _hashes;
    private Buffer<int> _table;
    private Buffer<double> _other;
    private long _nonZeros;

    public Buffer<double> Norms { get; private set; }

    /// <summary>For each sample, the first one that equals it.</summary>
    public Buffer<int> Original { get; private set; }

    /// <summary>For each sample, how many equal it, itself included.</summary>
    public Buffer<int> Copies { get; private set; }

    public Buffer<double> FirstSample { get; private set; }

    /// <summary>For each feature, how far it gets from the first sample's value: 0 exactly when it is constant.</summary>
    public Buffer<double> Reach { get; private set; }

    /// <summary>For each feature of sparse samples, how many store it.</summary>
    public Buffer<int> Stored { get; private set; }

    public bool LooksLikeText => problem.FeatureCount > 1000 && _nonZeros < 0.05 * ((double)problem.SampleCount * problem.FeatureCount);

    public void Layout(Workspace workspace)
    {
        int samples = problem.SampleCount, features = problem.FeatureCount;
        (Norms, _hashes) = (workspace.Take<double>(samples), workspace.Take<ulong>(samples));
        (Original, Copies) = (workspace.Take<int>(samples), workspace.Take<int>(samples));
        _table = workspace.Take<int>((long)BitOperations.RoundUpToPowerOf2(2UL * (uint)samples));
        (FirstSample, Reach, _other) = (workspace.Take<double>(features), workspace.Take<double>(features), workspace.Take<double>(features));
        Stored = workspace.Take<int>(problem.IsSparse ? features : 0);
    }

    [MethodImpl(Tuning.Hot)]
    public void Run()
    {
        Samples samples = problem.Samples.View;
        Span<double> buffer = problem.RowBuffers[0];
        Reach.Span.Clear();
        Stored.Span.Clear();
        _nonZeros = 0;
        for (int i = 0; i < samples.Count; i++)
        {
            problem.Algebra.Cancellation.ThrowIfCancellationRequested();
            Norms[i] = samples.CheckedNorm(i, buffer, problem.Kernels);
            if (i == 0)
                samples.Dense(0, buffer, problem.Kernels).CopyTo(FirstSample.Span);
            ReadOnlySpan<double> values = samples.Stored(i, buffer, problem.Kernels);
            _hashes[i] = samples.IsSparse ? TakeSparse(samples.ColumnsOf(i), values) : TakeDense(values, buffer);
        }

        for (int j = 0; j < Stored.Length; j++)
        {
            if (Stored[j] < samples.Count)
                Reach[j] = Math.Max(Reach[j], Math.Abs(FirstSample[j]));
        }

        FindCopies(samples);
        if (Copies[0] == samples.Count)
            throw new SampleException($"all {samples.Count} rows are identical, so nothing tells the classes apart");
    }

    [MethodImpl(Tuning.Hot)]
    private ulong TakeDense(ReadOnlySpan<double> values, Span<double> buffer)
    {
        problem.Kernels.ExtendReach(Reach.Span, values, FirstSample.Span);

        // x + 0 turns −0 into 0, so that equal samples have equal bits.
        _other.Span.Clear();
        problem.Kernels.Combine(buffer, 1, values, 1, _other.Span);
        _nonZeros += buffer.Length - MemoryMarshal.Cast<double, long>(buffer).Count(0);
        return XxHash3.HashToUInt64(MemoryMarshal.AsBytes(buffer));
    }

    [MethodImpl(Tuning.Hot)]
    private ulong TakeSparse(ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        var hash = default(HashCode);
        for (int entry = 0; entry < columns.Length; entry++)
        {
            int j = columns[entry];
            Stored[j]++;
            Reach[j] = Math.Max(Reach[j], Math.Abs(values[entry] - FirstSample[j]));
            if (values[entry] == 0)
                continue;
            _nonZeros++;
            hash.Add(j);
            hash.Add(values[entry].GetHashCode());
        }

        return (uint)hash.ToHashCode();
    }

    [MethodImpl(Tuning.Hot)]
    private void FindCopies(Samples samples)
    {
        _table.Span.Fill(-1);
        Copies.Span.Clear();
        int mask = _table.Length - 1;
        for (int i = 0; i < samples.Count; i++)
        {
            int slot = (int)_hashes[i] & mask;
            while (_table[slot] >= 0 && !AreEqual(samples, i, _table[slot]))
                slot = (slot + 1) & mask;
            if (_table[slot] < 0)
                _table[slot] = i;
            Copies[Original[i] = _table[slot]]++;
        }

        for (int i = 0; i < samples.Count; i++)
            Copies[i] = Copies[Original[i]];
    }

    private bool AreEqual(Samples samples, int first, int second) => _hashes[first] == _hashes[second]
        && samples.Dense(first, problem.RowBuffers[0], problem.Kernels).SequenceEqual(samples.Dense(second, _other.Span, problem.Kernels));
}
