using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace RfddlFast.Cli.Processor;

/// <summary>Native AOT fixes the instruction set at compile time, so the processor may offer more than this build uses.</summary>
internal static class FasterBuild
{
    public static bool IsNativeAot => !RuntimeFeature.IsDynamicCodeCompiled;

    /// <summary>The level to publish for, or null where this build is the fastest.</summary>
    public static string? Level => IsNativeAot && X86Base.IsSupported ? LevelAbove(Rfddl.Simd, ProcessorLevel()) : null;

    /// <param name="simd">The build's SIMD path.</param>
    /// <param name="processorLevel">The N of the highest x86-64-vN that the processor and the system can run.</param>
    public static string? LevelAbove(string simd, int processorLevel)
    {
        int built = simd switch { "avx512" => 4, "avx2" => 3, _ => 2 };
        return processorLevel > built ? $"x86-64-v{processorLevel}" : null;
    }

    private static int ProcessorLevel() => OperatingSystem.IsWindows() ? WindowsLevel() : UnixLevel();

    // Windows reports a feature only where it saves its registers. Xeon Phi has AVX-512F without BW.
    private static int WindowsLevel()
    {
        const int Avx2Feature = 40, Avx512Feature = 41, Avx512BwBit = 1 << 30;
        if (IsProcessorFeaturePresent(Avx2Feature) == 0)
            return 2;
        return IsProcessorFeaturePresent(Avx512Feature) != 0 && (X86Base.CpuId(7, 0).Ebx & Avx512BwBit) != 0 ? 4 : 3;
    }

    [DllImport("level", EntryPoint = "rfddl_processor_level")]
    private static extern int UnixLevel();

    [DllImport("kernel32")]
    private static extern int IsProcessorFeaturePresent(int feature);
}
