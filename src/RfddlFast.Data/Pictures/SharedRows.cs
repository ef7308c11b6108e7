using System.Runtime.ExceptionServices;
using RfddlFast.Data.Input;

namespace RfddlFast.Data.Pictures;

/// <summary>
/// Reads rows on the caller's thread, helped by whichever pool threads turn up. It waits only for rows that are being read,
/// never for a helper to start, so a starved pool costs nothing. The fault that it reports is the first in order.
/// </summary>
internal sealed class SharedRows(int count, Action<int> read, Func<bool> isDone, CancellationToken cancellation)
    : IThreadPoolWorkItem
{
    private readonly object _gate = new();
    private int _next;
    private int _inFlight;
    private (int Row, ExceptionDispatchInfo Failure)? _firstFault;

    public void Run(int threads, LoadingProgress progress)
    {
        for (int helper = 1; helper < Math.Min(threads, count); helper++)
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        try
        {
            while (ReadNext() is int row)
                progress.Reach(row);
        }
        finally
        {
            lock (_gate)
            {
                _next = count;
                while (_inFlight > 0)
                    Monitor.Wait(_gate);
            }
        }

        cancellation.ThrowIfCancellationRequested();
        _firstFault?.Failure.Throw();
    }

    void IThreadPoolWorkItem.Execute()
    {
        while (ReadNext() is not null)
        {
        }
    }

    private int? ReadNext()
    {
        int row;
        lock (_gate)
        {
            if (_next == count || _firstFault is not null || isDone() || cancellation.IsCancellationRequested)
                return null;
            row = _next++;
            _inFlight++;
        }

        ExceptionDispatchInfo? failure = null;
        try
        {
            read(row);
        }
        catch (Exception e)
        {
            failure = ExceptionDispatchInfo.Capture(e);
        }

        lock (_gate)
        {
            if (failure is not null && row < (_firstFault?.Row ?? count))
                _firstFault = (row, failure);
            _inFlight--;
            Monitor.Pulse(_gate);
        }

        return row;
    }
}
