namespace RfddlFast.Diagnostics;

/// <summary>A fixed piece of work for a benchmark to time, on one thread.</summary>
public sealed class ProbeLoop : IDisposable
{
    private readonly Action _run;
    private readonly Action? _release;
    private bool _isDisposed;

    internal ProbeLoop(double operations, Action run, Action? release = null)
    {
        Operations = operations;
        _run = run;
        _release = release;
    }

    /// <summary>The floating-point operations of one <see cref="Run"/>.</summary>
    public double Operations { get; }

    /// <summary>Does the work once.</summary>
    public void Run()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        _run();
    }

    /// <summary>Frees what the work holds.</summary>
    public void Dispose()
    {
        if (_isDisposed)
            return;
        _isDisposed = true;
        _release?.Invoke();
    }
}
