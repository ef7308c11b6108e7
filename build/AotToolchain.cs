namespace RfddlFast.Build;

/// <summary>The native tools that link what Native AOT compiles.</summary>
internal static class AotToolchain
{
    /// <summary>Names a missing tool now, rather than after a minute of compiling. On Windows, the SDK looks for its own.</summary>
    public static void Check(AotTarget target)
    {
        if (target.System != AotTarget.HostSystem)
        {
            throw new BuildException(
                $"Native AOT cannot compile for {target.System} on {AotTarget.HostSystem}. Publish {target.Runtime} on a {target.System} machine.");
        }

        if (OperatingSystem.IsWindows())
            return;
        if (!Processes.IsOnPath("clang"))
        {
            throw new BuildException("Native AOT links with clang, which is not on the PATH. " + (OperatingSystem.IsMacOS()
                ? "Run: xcode-select --install"
                : "On Debian or Ubuntu: sudo apt-get install clang. On Fedora: sudo dnf install clang"));
        }

        if (CrossPrefix(target) is { } prefix && !Processes.IsOnPath($"{prefix}-gcc"))
        {
            string packages = $"gcc-{prefix.Replace('_', '-')} libc6-dev-{(target.Architecture == "x64" ? "amd64" : "arm64")}-cross";
            throw new BuildException($"{target.Runtime} needs {prefix}-gcc, which is not on the PATH. On Debian or Ubuntu: sudo apt-get install {packages}");
        }
    }

    public static (string Name, string Value)[] Properties(AotTarget target) =>
        CrossPrefix(target) is { } prefix ? [("ObjCopyName", $"{prefix}-objcopy")] : [];

    private static string? CrossPrefix(AotTarget target) => target.System == "linux" && target.Architecture != AotTarget.HostArchitecture
        ? $"{(target.Architecture == "x64" ? "x86_64" : "aarch64")}-linux-gnu"
        : null;
}
