using System.IO.Hashing;
using System.Numerics;
using System.Runtime.InteropServices;
using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>The first pass over the samples: it checks and measures them, and finds their exact copies.</summary>
internal sealed class Survey(Problem problem)
{
    private Buffer<ulong> _hashes;
    private Buffer<int> _table;
    private Buffer<double> _other;
    private long _nonZeros;

    public SampleValues Values { get; } = new(problem, SampleView.Values);

    /// <summary>For each sample, the first one that equals it.</summary>
    public Buffer<int> Original { get; private set; }

    /// <summary>For each sample, how many equal it, itself included.</summary>
    public Buffer<int> Copies { get; private set; }

    public bool LooksLikeText => problem.WouldBeText(_nonZeros);

    public void Layout(Workspace workspace)
    {
        int samples = problem.SampleCount;
        Values.Layout(workspace);
        Original = workspace.Take<int>(samples);
        Copies = workspace.Take<int>(samples);
        _hashes = workspace.Take<ulong>(samples);
        _table = workspace.Take<int>((long)BitOperations.RoundUpToPowerOf2(2UL * (uint)samples));
        _other = workspace.Take<double>(problem.FeatureCount);
    }

    [MethodImpl(Tuning.Hot)]
    public void Run()
    {
        Span<double> buffer = problem.RowBuffers[0];
        _nonZeros = 0;
        for (int i = 0; i < problem.SampleCount; i++)
        {
            ReadOnlySpan<double> values = Values.Measure(i, buffer);
            _hashes[i] = problem.IsSparse ? HashSparse(Values.ColumnsOf(i), values) : HashDense(values, buffer);
        }

        FindCopies();
        if (Copies[0] == problem.SampleCount)
            throw new SampleException($"all {problem.SampleCount} rows are identical, so nothing tells the classes apart");
    }

    [MethodImpl(Tuning.Hot)]
    private ulong HashDense(ReadOnlySpan<double> values, Span<double> buffer)
    {
        // x + 0 turns −0 into 0, so that equal samples have equal bits.
        _other.Span.Clear();
        problem.Kernels.Combine(buffer, 1, values, 1, _other.Span);
        _nonZeros += buffer.Length - MemoryMarshal.Cast<double, long>(buffer).Count(0);
        return XxHash3.HashToUInt64(MemoryMarshal.AsBytes(buffer));
    }

    [MethodImpl(Tuning.Hot)]
    private ulong HashSparse(ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        var hash = default(HashCode);
        for (int entry = 0; entry < columns.Length; entry++)
        {
            if (values[entry] == 0)
                continue;
            _nonZeros++;
            hash.Add(columns[entry]);
            hash.Add(values[entry].GetHashCode());
        }

        return (uint)hash.ToHashCode();
    }

    [MethodImpl(Tuning.Hot)]
    private void FindCopies()
    {
        _table.Span.Fill(-1);
        Copies.Span.Clear();
        int mask = _table.Length - 1;
        for (int i = 0; i < problem.SampleCount; i++)
        {
            int slot = (int)_hashes[i] & mask;
            while (_table[slot] >= 0 && !AreEqual(i, _table[slot]))
                slot = (slot + 1) & mask;
            if (_table[slot] < 0)
                _table[slot] = i;
            Original[i] = _table[slot];
            Copies[Original[i]]++;
        }

        for (int i = 0; i < problem.SampleCount; i++)
            Copies[i] = Copies[Original[i]];
    }

    private bool AreEqual(int first, int second) => _hashes[first] == _hashes[second]
        && Values.Dense(first, problem.RowBuffers[0]).SequenceEqual(Values.Dense(second, _other.Span));
}
