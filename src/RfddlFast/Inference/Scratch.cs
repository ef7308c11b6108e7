using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>
/// A prediction's working memory: the stack, or for a very wide model a buffer that each thread keeps. A pool may lock.
/// </summary>
internal static unsafe class Scratch
{
    [ThreadStatic]
    private static float[]? _ofThread;

    /// <summary>The floats that the caller must take from its stack, and pass to <see cref="Take"/>.</summary>
    [MethodImpl(Tuning.Inline)]
    public static int OnStack(int floats) => floats <= Tuning.StackFloats ? floats + Aligned.Slack : 0;

    /// <summary>So many floats of garbage, starting on a cache line. They last until the thread's next call.</summary>
    [MethodImpl(Tuning.Inline)]
    public static float* Take(float* stack, int floats) => Aligned.Up(floats <= Tuning.StackFloats ? stack : OfThread(floats));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static float* OfThread(int floats)
    {
        if (_ofThread is null || _ofThread.Length < floats + Aligned.Slack)
            _ofThread = GC.AllocateUninitializedArray<float>(floats + Aligned.Slack, pinned: true);
        return (float*)Unsafe.AsPointer(ref _ofThread[0]);
    }
}
