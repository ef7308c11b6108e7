using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace RfddlFast.Build;

/// <summary>The platform and the instruction set that Native AOT compiles for.</summary>
internal sealed record AotTarget(string System, string Architecture, string Level)
{
    private static readonly string[] Runtimes =
        ["linux-x64", "linux-arm64", "linux-musl-x64", "linux-musl-arm64", "osx-x64", "osx-arm64", "win-x64", "win-arm64"];

    private static string[] X64Levels => ["x86-64-v2", "x86-64-v3", "x86-64-v4"];

    public static string HostSystem => OperatingSystem.IsWindows() ? "win"
        : OperatingSystem.IsMacOS() ? "osx"
        : RuntimeInformation.RuntimeIdentifier.Split('-', '.') is ["alpine", ..] or [_, "musl", ..] ? "linux-musl"
        : "linux";

    public static string HostArchitecture => RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();

    /// <summary>Whether every level is published, to be picked at run time. <see cref="Level"/> is then the lowest.</summary>
    public bool Dispatches { get; private init; }

    public string Runtime => $"{System}-{Architecture}";

    /// <summary>This platform at each level of x64, lowest first.</summary>
    public AotTarget[] AtEachLevel => Array.ConvertAll(X64Levels, level => this with { Level = level });

    public string[] LibraryFiles => System switch
    {
        "win" => ["rfddl.dll", "rfddl.lib"],
        "osx" => ["librfddl.dylib"],
        _ => ["librfddl.so"],
    };

    /// <summary>Checks the user's choices, and takes this machine's platform and best level where there are none.</summary>
    public static AotTarget Choose(string? runtime, string? level)
    {
        runtime ??= $"{HostSystem}-{HostArchitecture}";
        if (!Runtimes.Contains(runtime))
        {
            throw new BuildException(
                $"'{runtime}' is not a platform to publish for. Choose one of {string.Join(", ", Runtimes)}.");
        }

        int dash = runtime.LastIndexOf('-');
        (string system, string architecture) = (runtime[..dash], runtime[(dash + 1)..]);
        string[] levels = architecture == "x64" ? X64Levels : ["armv8-a"];
        if (level == "all")
            return new(system, architecture, levels[0]) { Dispatches = levels.Length > 1 };
        level ??= architecture == "x64" ? DefaultX64Level() : levels[0];
        return levels.Contains(level)
            ? new(system, architecture, level)
            : throw new BuildException(
                $"'{level}' is not a level of {runtime}. Choose one of {string.Join(", ", levels)}, all.");
    }

    public string Program(string name) => System == "win" ? name + ".exe" : name;

    public override string ToString() => $"{Runtime} ({Level})";

    // From another architecture, AVX2 is what nearly every x64 machine in use has.
    private static string DefaultX64Level() => HostArchitecture != "x64" ? "x86-64-v3"
        : Avx512F.IsSupported && Avx512BW.IsSupported ? "x86-64-v4"
        : Avx2.IsSupported && Fma.IsSupported ? "x86-64-v3"
        : "x86-64-v2";
}
