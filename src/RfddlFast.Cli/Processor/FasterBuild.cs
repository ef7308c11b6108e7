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

    /// <summary>The N of the highest x86-64-vN that can run here.</summary>
    public static int ProcessorLevel() => OperatingSystem.IsWindows() ? WindowsLevel() : UnixLevel();

    // Windows reports a feature only where it saves its registers. A virtual machine may hide any other part of a level.
    private static int WindowsLevel()
    {
        const int Avx2Feature = 40, Avx512Feature = 41;
        const int Fma = 1 << 12, Movbe = 1 << 22, F16C = 1 << 29, Bmi1 = 1 << 3, Bmi2 = 1 << 8, Lzcnt = 1 << 5;
        const int Avx512Dq = 1 << 17, Avx512Cd = 1 << 28, Avx512Bw = 1 << 30, Avx512Vl = 1 << 31;
        if (IsProcessorFeaturePresent(Avx2Feature) == 0)
            return 2;

        int basic = X86Base.CpuId(1, 0).Ecx;
        int structured = X86Base.CpuId(7, 0).Ebx;
        int extended = X86Base.CpuId(unchecked((int)0x80000001), 0).Ecx;
        if (!Has(basic, Fma | Movbe | F16C) || !Has(structured, Bmi1 | Bmi2) || !Has(extended, Lzcnt))
            return 2;
        bool savesAvx512 = IsProcessorFeaturePresent(Avx512Feature) != 0;
        return savesAvx512 && Has(structured, Avx512Dq | Avx512Cd | Avx512Bw | Avx512Vl) ? 4 : 3;

        static bool Has(int bits, int wanted) => (bits & wanted) == wanted;
    }

    [DllImport("level", EntryPoint = "rfddl_processor_level")]
    private static extern int UnixLevel();

    [DllImport("kernel32")]
    private static extern int IsProcessorFeaturePresent(int feature);
}
