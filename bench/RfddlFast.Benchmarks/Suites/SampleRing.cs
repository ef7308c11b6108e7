using System.Runtime.CompilerServices;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>Real test samples in turn, so that no call can profit from the last one's answer.</summary>
internal sealed class SampleRing(Problem problem)
{
    public const int Count = 256;

    private int _next;

    public float[][] Samples { get; } = [.. problem.TestRows(Count).Chunk(problem.Test.FeatureCount)];

    public int NextIndex
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _next++ & (Count - 1);
    }

    public float[] Next
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Samples[NextIndex];
    }
}
