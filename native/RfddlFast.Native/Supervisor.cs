namespace RfddlFast.Native;

/// <summary>The fields of rfddl_options through which the caller follows and stops a training.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Hooks
{
    public delegate* unmanaged<void*, int, int, double, int> Progress;
    public void* UserData;
    public int* Cancel;
}

/// <summary>Passes one training's progress to C, and turns the callback's answer and the caller's flag into a token.</summary>
internal sealed unsafe class Supervisor : IProgress<TrainingProgress>, IDisposable
{
    private const int PollMilliseconds = 10;

    private readonly Hooks _hooks;
    private readonly CancellationTokenSource _cancellation = new();
    private readonly ManualResetEventSlim _finished = new();

    // Reports can be minutes apart, so a thread watches the flag. A timer would wait for a busy pool.
    private readonly Thread? _watcher;

    public Supervisor(Hooks hooks)
    {
        _hooks = hooks;
        if (hooks.Cancel is null)
            return;
        ReadFlag();
        _watcher = new Thread(Watch) { IsBackground = true, Name = "rfddl cancel" };
        _watcher.Start();
    }

    public CancellationToken Token => _cancellation.Token;

    public void Report(TrainingProgress value)
    {
        if (_hooks.Progress is not null && !_cancellation.IsCancellationRequested)
        {
            if (_hooks.Progress(_hooks.UserData, value.Iteration, value.MaxIterations, value.Objective) != 0)
                _cancellation.Cancel();
        }

        ReadFlag();
    }

    /// <summary>Waits for the watcher, because the caller's flag may be gone once the call returns.</summary>
    public void Dispose()
    {
        _finished.Set();
        _watcher?.Join();
        _finished.Dispose();
        _cancellation.Dispose();
    }

    private void Watch()
    {
        while (!_finished.Wait(PollMilliseconds))
            ReadFlag();
    }

    private void ReadFlag()
    {
        if (_hooks.Cancel is not null && Volatile.Read(ref *_hooks.Cancel) != 0)
            _cancellation.Cancel();
    }
}
