using System.Runtime.InteropServices;
using System.Text;
using RfddlFast.LinearAlgebra.OpenBlas;

namespace RfddlFast.Benchmarks;

/// <summary>Gives the peer its best kernels. Variables that hold OpenBLAS to older ones would flatter us.</summary>
internal static unsafe class OpenBlasKernels
{
    /// <summary>Loads OpenBLAS on one thread. RFDDL_BENCH_CORETYPE picks kernels on purpose, to match a forced SIMD path.</summary>
    public static void Load()
    {
        Set("OPENBLAS_CORETYPE", Environment.GetEnvironmentVariable("RFDDL_BENCH_CORETYPE"));
        Set("OPENBLAS_L2_SIZE", null);
        OpenBlasLoader.Library.SetThreads(1);
    }

    // Outside Windows, .NET changes only its own copy of the environment, which serves child processes.
    private static void Set(string name, string? value)
    {
        Environment.SetEnvironmentVariable(name, value);
        if (OperatingSystem.IsWindows())
            return;
        nint program = NativeLibrary.GetMainProgramHandle();
        fixed (byte* key = Encoding.UTF8.GetBytes(name + '\0'), text = Encoding.UTF8.GetBytes(value + '\0'))
        {
            if (value is null)
                ((delegate* unmanaged<byte*, int>)NativeLibrary.GetExport(program, "unsetenv"))(key);
            else
                ((delegate* unmanaged<byte*, byte*, int, int>)NativeLibrary.GetExport(program, "setenv"))(key, text, 1);
        }
    }
}
