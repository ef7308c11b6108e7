namespace RfddlFast.LinearAlgebra.OpenBlas;

/// <summary>The right to make one call into OpenBLAS, on the calling thread alone.</summary>
internal readonly unsafe ref struct OpenBlasTurn
{
    private readonly OpenBlasLibrary _library;
    private readonly int _hostThreads;

    public OpenBlasTurn(OpenBlasLibrary library, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        _library = library;
        if (!library.Turns.Wait(0, CancellationToken.None))
            library.Turns.Wait(cancellation);
        library.SerialBuildLock?.Enter();
        if (!library.UsesOpenMp)
            return;

        // An OpenMP build takes its count from each calling thread, which may be the host's own.
        _hostThreads = library.GetOwnThreads();
        library.SetOwnThreads(1);
    }

    public void Dispose()
    {
        if (_library.UsesOpenMp)
            _library.SetOwnThreads(_hostThreads);
        _library.SerialBuildLock?.Exit();
        _library.Turns.Release();
    }
}
