using System.Runtime.InteropServices;

namespace RfddlFast.LinearAlgebra.OpenBlas;

/// <summary>
/// The entry points of one loaded OpenBLAS. LAPACK is bound by its Fortran names, with a trailing length for each
/// character argument, because many builds have no LAPACKE.
/// </summary>
internal sealed unsafe class OpenBlasLibrary
{
    public readonly delegate* unmanaged<
        int, int, int, int, int, int, double, double*, int, double*, int, double, double*, int, void> Dgemm;
    public readonly delegate* unmanaged<int, int, int, int, int, double, double*, int, double, double*, int, void> Dsyrk;
    public readonly delegate* unmanaged<int, int, int, int, int, int, int, double, double*, int, double*, int, void> Dtrsm;
    public readonly delegate* unmanaged<byte*, int*, double*, int*, int*, nuint, void> Dpotrf;
    public readonly delegate* unmanaged<
        byte*, byte*, int*, double*, int*, double*, double*, int*, int*, int*, int*, nuint, nuint, void> Dsyevd;
    public readonly delegate* unmanaged<int> GetThreads;
    public readonly delegate* unmanaged<int, void> SetThreads;

    /// <summary>OpenMP's count for the calling thread.</summary>
    public readonly delegate* unmanaged<int> GetOwnThreads;
    public readonly delegate* unmanaged<int, void> SetOwnThreads;

    // What openblas_get_parallel returns.
    private const int Serial = 0, OpenMp = 2;

    // OpenBLAS keeps at least 50 buffers, whatever its build.
    private const int LeastTurns = 16;

    private readonly nint _handle;
    private readonly Lock _threadCount = new();
    private int _borrowers;
    private int _hostThreads;

    /// <exception cref="NotSupportedException">The library is not an OpenBLAS that can be used.</exception>
    public OpenBlasLibrary(nint handle, string file)
    {
        _handle = handle;
        string configuration = Text("openblas_get_config");
        if (configuration.Contains("USE64BITINT", StringComparison.Ordinal))
            throw new NotSupportedException("it is built with 64-bit integers");
        string kernels = Text("openblas_get_corename");
        Description = $"{file}, {kernels} kernels, {configuration}";
        UsesAvx512 = kernels.ToUpperInvariant() is "SKYLAKEX" or "COOPERLAKE" or "SAPPHIRERAPIDS";
        int parallelism = ((delegate* unmanaged<int>)Export("openblas_get_parallel"))();
        SerialBuildLock = parallelism == Serial ? new Lock() : null;
        UsesOpenMp = parallelism == OpenMp;
        Turns = new SemaphoreSlim(MostCallsAtOnce(configuration));
        Dgemm =
            (delegate* unmanaged<int, int, int, int, int, int, double, double*, int, double*, int, double, double*, int, void>)
            Export("cblas_dgemm");
        Dsyrk = (delegate* unmanaged<int, int, int, int, int, double, double*, int, double, double*, int, void>)
            Export("cblas_dsyrk");
        Dtrsm = (delegate* unmanaged<int, int, int, int, int, int, int, double, double*, int, double*, int, void>)
            Export("cblas_dtrsm");
        Dpotrf = (delegate* unmanaged<byte*, int*, double*, int*, int*, nuint, void>)Export("dpotrf_");
        Dsyevd =
            (delegate* unmanaged<byte*, byte*, int*, double*, int*, double*, double*, int*, int*, int*, int*, nuint, nuint, void>)
            Export("dsyevd_");
        GetThreads = (delegate* unmanaged<int>)Export("openblas_get_num_threads");
        SetThreads = (delegate* unmanaged<int, void>)Export("openblas_set_num_threads");

        // Where OpenMP's own functions cannot be reached through this library, OpenBLAS's call them.
        GetOwnThreads = NativeLibrary.TryGetExport(handle, "omp_get_max_threads", out nint get)
            ? (delegate* unmanaged<int>)get
            : GetThreads;
        SetOwnThreads = NativeLibrary.TryGetExport(handle, "omp_set_num_threads", out nint set)
            ? (delegate* unmanaged<int, void>)set
            : SetThreads;
    }

    /// <summary>The file, the kernels that it chose for this processor, and its build.</summary>
    public string Description { get; }

    public bool UsesAvx512 { get; }

    /// <summary>A build without threads is not thread-safe, so its calls take turns on this. Null for other builds.</summary>
    public Lock? SerialBuildLock { get; }

    /// <summary>Its thread count is then each calling thread's own, and not the process's.</summary>
    public bool UsesOpenMp { get; }

    /// <summary>Bounds the calls in flight across the process. Before version 0.3.25, too many crash it.</summary>
    public SemaphoreSlim Turns { get; }

    /// <summary>
    /// Of its 2 × MAX_THREADS buffers, its own threads may hold half. We take most of the rest, and leave some to the host.
    /// </summary>
    public static int MostCallsAtOnce(string configuration)
    {
        const string Key = "MAX_THREADS=";
        string? setting = Array.Find(configuration.Split(' '), word => word.StartsWith(Key, StringComparison.Ordinal));
        return int.TryParse(setting?[Key.Length..], null, out int most) ? Math.Max(LeastTurns, most * 3 / 4) : LeastTurns;
    }

    public nint Export(string name) =>
        NativeLibrary.TryGetExport(_handle, name, out nint address)
            ? address
            : throw new NotSupportedException($"it has no {name}");

    /// <summary>
    /// Holds the process-wide thread count at 1: training shares the work out itself, so no OpenBLAS thread spins.
    /// </summary>
    public void Borrow()
    {
        lock (_threadCount)
        {
            if (UsesOpenMp || _borrowers++ > 0)
                return;
            _hostThreads = GetThreads();
            SetThreads(1);
        }
    }

    /// <summary>The last borrower gives the host its count back.</summary>
    public void Return()
    {
        lock (_threadCount)
        {
            if (!UsesOpenMp && --_borrowers == 0)
                SetThreads(_hostThreads);
        }
    }

    private string Text(string function) => Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)Export(function))()) ?? "";
}
