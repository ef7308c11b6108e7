using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Text;
using RfddlFast.Diagnostics;

namespace RfddlFast.Cli.Bench;

/// <summary>What a benchmark ran on. <paramref name="Openblas"/> is null where it does not load.</summary>
internal sealed record Machine(
    string Processor,
    int Processors,
    string Architecture,
    string Os,
    string Runtime,
    string Version,
    string? Openblas)
{
    public static Machine Here() =>
        new(
            ProcessorName() ?? "unknown processor",
            Environment.ProcessorCount,
            RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant(),
            RuntimeInformation.OSDescription,
            $"{RuntimeInformation.FrameworkDescription}, {(RuntimeFeature.IsDynamicCodeCompiled ? "JIT" : "Native AOT")}",
            typeof(Rfddl).Assembly.GetName().Version!.ToString(3),
            SimdProbe.HasOpenBlas ? Rfddl.DescribeBackend(Backend.OpenBlas).Details : null);

    public override string ToString() =>
        $"{Processor} ({Architecture}, {Processors} processors); {Os}; {Runtime}; rfddl {Version}; {Openblas ?? "no OpenBLAS"}";

    private static string? ProcessorName()
    {
        if (X86Base.IsSupported)
            return Text(MemoryMarshal.AsBytes<int>([.. BrandLeaf(2), .. BrandLeaf(3), .. BrandLeaf(4)]));
        if (OperatingSystem.IsMacOS())
        {
            byte[] brand = new byte[256];
            nint length = brand.Length;
            return sysctlbyname([.. "machdep.cpu.brand_string\0"u8], brand, ref length, 0, 0) == 0 ? Text(brand) : null;
        }

        // Arm's Linux gives numbers for the maker and the core, and seldom a name.
        string[] lines = File.Exists("/proc/cpuinfo") ? File.ReadAllLines("/proc/cpuinfo") : [];
        string? Field(string name) =>
            Array.Find(lines, line => line.StartsWith(name, StringComparison.Ordinal))?.Split(':', 2)[^1].Trim();
        return Field("CPU part") is { } part
            ? $"Arm implementer {Field("CPU implementer")}, part {part}"
            : Field("model name") ?? Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER");
    }

    private static int[] BrandLeaf(int number)
    {
        (int a, int b, int c, int d) = X86Base.CpuId(int.MinValue + number, 0);
        return [a, b, c, d];
    }

    private static string Text(ReadOnlySpan<byte> bytes) => Encoding.ASCII.GetString(bytes).Trim('\0', ' ');

    [DllImport("libc")]
    private static extern int sysctlbyname(byte[] name, [Out] byte[] value, ref nint length, nint newValue, nint newLength);
}
