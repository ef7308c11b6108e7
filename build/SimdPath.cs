using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace RfddlFast.Build;

/// <summary>One of the library's SIMD paths, and the environment that makes the JIT take it.</summary>
/// <param name="Name">The value that Rfddl.Simd must have.</param>
/// <param name="SwitchedOff">The runtime's switch for everything faster, if there is anything.</param>
internal sealed record SimdPath(string Name, string? SwitchedOff)
{
    public (string Name, string Value)[] Environment => SwitchedOff is null
        ? [("RFDDL_EXPECTED_SIMD", Name)]
        : [("RFDDL_EXPECTED_SIMD", Name), (SwitchedOff, "0")];

    /// <summary>The paths that this processor has, fastest first.</summary>
    public static IEnumerable<SimdPath> Available()
    {
        if (Avx512F.IsSupported && Avx512BW.IsSupported)
            yield return new("avx512", null);
        if (Avx2.IsSupported && Fma.IsSupported)
            yield return new("avx2", "DOTNET_EnableAVX512");
        if (AdvSimd.Arm64.IsSupported)
            yield return new("neon", null);

        // The portable path runs both on a processor's baseline vectors and with no vector instructions at all.
        if (X86Base.IsSupported)
            yield return new("portable", "DOTNET_EnableAVX2");
        yield return new("portable", "DOTNET_EnableHWIntrinsic");
    }

    public override string ToString() => SwitchedOff is null ? Name : $"{Name} ({SwitchedOff}=0)";
}
