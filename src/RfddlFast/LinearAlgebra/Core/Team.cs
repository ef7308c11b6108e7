using System.Diagnostics;
using System.Runtime.ExceptionServices;
using RfddlFast.Simd;

namespace RfddlFast.LinearAlgebra;

/// <summary>One of the equal shares into which a <see cref="Team"/> cuts a step.</summary>
internal readonly record struct Part(int Index, int Count)
{
    /// <summary>
    /// This part's run of <paramref name="length"/> items, which starts on a multiple of <paramref name="grain"/>.
    /// </summary>
    public (int Start, int End) Of(int length, int grain = 1) => (Edge(Index, length, grain), Edge(Index + 1, length, grain));

    private int Edge(int index, int length, int grain) =>
        index == Count ? length : (int)Math.Min(length, ((long)length * index / Count + grain / 2) / grain * grain);
}

/// <summary>
/// Fork and join on the thread pool, without allocation. The caller works too, and takes any part that no helper has
/// claimed, so a busy machine slows nothing down. Helpers return to the pool as soon as steps stop coming.
/// </summary>
internal sealed class Team(int size) : IThreadPoolWorkItem
{
    private Action<object, Part>? _step;
    private object? _state;
    private int _parts;
    private int _unclaimed;
    private int _unfinished;
    private int _helpers;
    private ExceptionDispatchInfo? _failure;

    public int Size => size;

    /// <summary>The number of parts that so many floating-point operations are worth.</summary>
    public int PartsFor(double operations) => (int)Math.Clamp(operations / Tuning.OperationsPerThread, 1, size);

    /// <summary>The number of parts that a memory-bound pass over a matrix is worth.</summary>
    public int PartsFor(Matrix matrix) => PartsFor(Tuning.OperationsPerElement * matrix.Rows * matrix.Columns);

    public void Run<TState>(int parts, TState state, Action<TState, Part> step)
        where TState : class
    {
        if (parts == 1)
        {
            step(state, new Part(0, 1));
            return;
        }

        _step = Unsafe.As<Action<object, Part>>(step);
        _state = state;
        _parts = parts;
        _unfinished = parts;
        Volatile.Write(ref _unclaimed, parts);
        for (int missing = Math.Min(parts, size) - 1 - Volatile.Read(ref _helpers); missing > 0; missing--)
        {
            Interlocked.Increment(ref _helpers);
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }

        WorkOnUnclaimedParts();
        for (var wait = default(SpinWait); Volatile.Read(ref _unfinished) > 0;)
            wait.SpinOnce(sleep1Threshold: -1);
        Interlocked.Exchange(ref _failure, null)?.Throw();
    }

    void IThreadPoolWorkItem.Execute()
    {
        long patience = (long)(Tuning.SpinSeconds * Stopwatch.Frequency), idleSince = Stopwatch.GetTimestamp();
        while (Stopwatch.GetTimestamp() - idleSince < patience)
        {
            if (WorkOnUnclaimedParts())
                idleSince = Stopwatch.GetTimestamp();
            else
                Thread.SpinWait(4);
        }

        Interlocked.Decrement(ref _helpers);
    }

    private bool WorkOnUnclaimedParts()
    {
        bool worked = false;
        for (int left; (left = Volatile.Read(ref _unclaimed)) > 0;)
        {
            if (Interlocked.CompareExchange(ref _unclaimed, left - 1, left) != left)
                continue;
            try
            {
                _step!(_state!, new Part(_parts - left, _parts));
            }
            catch (Exception failure)
            {
                // The caller rethrows it once no thread still uses the buffers.
                _failure = ExceptionDispatchInfo.Capture(failure);
            }

            Interlocked.Decrement(ref _unfinished);
            worked = true;
        }

        return worked;
    }
}
