using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace RfddlFast.Simd;

internal enum SimdPath
{
    Portable,
    Neon,
    Avx2,
    Avx512,
}

/// <summary>Builds something specialised for one path's float and double lanes.</summary>
internal interface ISimdFactory<out TResult>
{
    TResult Create<TFloats, TDoubles>()
        where TFloats : struct, ILanes<TFloats, float>
        where TDoubles : struct, ILanes<TDoubles, double>;
}

/// <summary>Which paths can run here, and the one place where a path becomes its lanes.</summary>
internal static class SimdPaths
{
    private const string BestOnlySwitch = "RfddlFast.BestSimdOnly";

    public static SimdPath Best => HasAvx512 ? SimdPath.Avx512 : HasAvx2 ? SimdPath.Avx2 : Narrowest;

    /// <summary>Every path that this process can run, the best first.</summary>
    public static SimdPath[] Available => HasBestOnly
        ? [Best]
        : HasAvx512 ? [SimdPath.Avx512, SimdPath.Avx2, Narrowest] : HasAvx2 ? [SimdPath.Avx2, Narrowest] : [Narrowest];

    /// <summary>Set by an application that compares no paths, so that Native AOT drops the narrower ones.</summary>
#if NET10_0_OR_GREATER
    [System.Diagnostics.CodeAnalysis.FeatureSwitchDefinition(BestOnlySwitch)]
#endif
    private static bool HasBestOnly => AppContext.TryGetSwitch(BestOnlySwitch, out bool isSet) && isSet;

    private static bool HasAvx512 => Avx512F.IsSupported && Avx512BW.IsSupported;

    private static bool HasAvx2 => Avx2.IsSupported && Fma.IsSupported;

    private static SimdPath Narrowest => AdvSimd.Arm64.IsSupported ? SimdPath.Neon : SimdPath.Portable;

    public static string Name(this SimdPath path) => path switch
    {
        SimdPath.Avx512 => "avx512",
        SimdPath.Avx2 => "avx2",
        SimdPath.Neon => "neon",
        _ => "portable",
    };

    public static TResult Specialise<TFactory, TResult>(this SimdPath path, TFactory factory)
        where TFactory : struct, ISimdFactory<TResult>
    {
        // The support checks are constants to an AOT compiler, which then drops the paths that cannot run.
        if (HasAvx512 && path == SimdPath.Avx512)
            return factory.Create<Lanes512<float>, Lanes512<double>>();
        if (HasAvx2 && !(HasAvx512 && HasBestOnly) && path == SimdPath.Avx2)
            return factory.Create<Lanes256<float>, Lanes256<double>>();
        if (!(HasAvx2 && HasBestOnly) && path == Narrowest)
            return factory.Create<Lanes128<float>, Lanes128<double>>();
        throw new PlatformNotSupportedException($"The {path.Name()} path cannot run in this process.");
    }
}
