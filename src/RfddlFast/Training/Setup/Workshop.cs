using RfddlFast.LinearAlgebra;
using RfddlFast.LinearAlgebra.OpenBlas;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>What a trainer's pipelines share and keep between calls: the problem, the back end and the one workspace.</summary>
internal sealed class Workshop : IDisposable
{
    private const long SmallBytes = 16 << 20;

    private (Backend Backend, SimdPath Path, int Threads) _engine;
    private long? _fixedMemory;
    private long? _measuredMemory;

    public Problem Problem { get; } = new();

    public Workspace Workspace { get; } = new();

    /// <summary>What is free, and the workspace that a larger one would replace. Setting it fixes it.</summary>
    public long AvailableMemory
    {
        get => _fixedMemory ?? (_measuredMemory ??= FreeMemory.Now() + Workspace.Capacity);
        set => _fixedMemory = value;
    }

    /// <summary>A small training is spared the question, whose answer takes time and allocates.</summary>
    public bool HasRoomFor(double bytes) =>
        (_fixedMemory is null && bytes <= Workspace.Capacity + SmallBytes) || bytes <= AvailableMemory;

    /// <summary>Sets up the problem. The last call's back end is kept if it suits.</summary>
    public void Begin(Samples samples, in TrainingCall call)
    {
        (ClassIndex classes, RfddlOptions options, SimdPath path, _, CancellationToken cancellation) = call;
        Backend backend = Backends.Resolve(options.Backend);
        int threads = options.Threads ?? ThreadLimit.Default;
        Algebra algebra = (backend, path, threads) == _engine ? Problem.Algebra : new(backend, path, threads);
        _engine = (backend, path, threads);
        algebra.Cancellation = cancellation;
        algebra.Operations = 0;
        _measuredMemory = null;
        Problem.Describe(samples, classes, options, algebra);
    }

    /// <summary>Runs <paramref name="work"/> with the samples pinned, and OpenBLAS held to one thread.</summary>
    public TResult Run<TState, TResult>(Samples samples, TState state, Func<TState, TResult> work)
    {
        OpenBlasLibrary? openBlas = _engine.Backend == Backend.OpenBlas ? OpenBlasLoader.Library : null;
        openBlas?.Borrow();
        try
        {
            return Problem.Samples.While(samples, state, work);
        }
        finally
        {
            openBlas?.Return();
        }
    }

    public void Dispose() => Workspace.Dispose();
}
