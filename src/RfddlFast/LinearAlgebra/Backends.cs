using RfddlFast.LinearAlgebra.Managed;
using RfddlFast.LinearAlgebra.OpenBlas;
using RfddlFast.Simd;

namespace RfddlFast.LinearAlgebra;

/// <summary>Turns the user's choice of back end into one that runs.</summary>
internal static class Backends
{
    /// <exception cref="DllNotFoundException">OpenBLAS was asked for, by option or by file, and cannot be loaded.</exception>
    public static Backend Resolve(Backend wanted)
    {
        if (wanted == Backend.Managed || (wanted == Backend.Auto && IsManagedBest()))
            return Backend.Managed;
        _ = OpenBlasLoader.Library;
        return Backend.OpenBlas;
    }

    public static IBackend Create(Backend wanted, SimdPath path) =>
        Resolve(wanted) == Backend.OpenBlas
            ? new OpenBlasBackend(OpenBlasLoader.Library)
            : path.Specialise<ManagedFactory, IBackend>(default);

    /// <summary>
    /// Our AVX-512 kernels beat OpenBLAS's, and our AVX2 ones beat its own of that width. NEON has not been timed.
    /// </summary>
    private static bool IsManagedBest() => !OpenBlasLoader.IsNamed && SimdPaths.Best switch
    {
        SimdPath.Avx512 => true,
        SimdPath.Avx2 => OpenBlasLoader.IsAbsent || !OpenBlasLoader.Library.UsesAvx512,
        _ => OpenBlasLoader.IsAbsent,
    };

    private readonly struct ManagedFactory : ISimdFactory<IBackend>
    {
        public IBackend Create<TFloats, TDoubles>()
            where TFloats : struct, ILanes<TFloats, float>
            where TDoubles : struct, ILanes<TDoubles, double> => new ManagedBackend<TDoubles>();
    }
}
