using RfddlFast.LinearAlgebra.OpenBlas;

namespace RfddlFast.Benchmarks;

/// <summary>Gives the peer its best kernels. Variables that hold OpenBLAS to older ones would flatter us.</summary>
internal static unsafe class OpenBlasKernels
{
    /// <summary>Loads OpenBLAS on one thread. RFDDL_BENCH_CORETYPE picks kernels on purpose, to match a forced SIMD path.</summary>
    public static void Load()
    {
        NativeEnvironment.Set("OPENBLAS_CORETYPE", Environment.GetEnvironmentVariable("RFDDL_BENCH_CORETYPE"));
        NativeEnvironment.Set("OPENBLAS_L2_SIZE", null);
        OpenBlasLoader.Library.SetThreads(1);
    }
}
