namespace RfddlFast.Build;

/// <summary>Gets OpenBLAS from the system's package manager.</summary>
internal static class OpenBlasSetup
{
    private const string Instructions = """
        To install OpenBLAS:
          Debian, Ubuntu  sudo apt-get install libopenblas0-pthread
          Fedora          sudo dnf install openblas-threads
          macOS           brew install openblas
          Windows         unpack a release from https://github.com/OpenMathLib/OpenBLAS/releases,
                          and set RFDDL_OPENBLAS to the path of its libopenblas.dll
        """;

    /// <summary>Whether OpenBLAS loads, after installing it if need be. When it does not, says how to get it.</summary>
    public static bool Ensure()
    {
        Project.Command.BuildIfChanged();
        if (Probe().ExitCode == 0)
            return true;

        // No package can mend a file that the user has named.
        if (string.IsNullOrEmpty(Environment.GetEnvironmentVariable("RFDDL_OPENBLAS")))
            Install();
        (int exitCode, string reason) = Probe();
        if (exitCode != 0)
            Console.Error.WriteLine($"{reason}{Environment.NewLine}{Instructions}");
        return exitCode == 0;
    }

    // The library's own search is the only one that counts.
    private static (int ExitCode, string Output) Probe() =>
        Processes.Capture("dotnet", [Project.Command.Program, "info", "--backend", "openblas"]);

    private static void Install()
    {
        if (Processes.IsOnPath("apt-get"))
        {
            RunAsRoot("apt-get", "update", "-qq");
            RunAsRoot("apt-get", "install", "-y", "-qq", "libopenblas0-pthread");
        }
        else if (Processes.IsOnPath("dnf"))
        {
            RunAsRoot("dnf", "install", "-y", "openblas-threads");
        }
        else if (Processes.IsOnPath("brew"))
        {
            Announce("brew", "install", "openblas");
        }
    }

    private static void RunAsRoot(params string[] command)
    {
        if (Environment.IsPrivilegedProcess)
            Announce(command);
        else if (Processes.IsOnPath("sudo"))
            Announce(Console.IsInputRedirected ? ["sudo", "--non-interactive", .. command] : ["sudo", .. command]);
    }

    private static void Announce(params string[] command)
    {
        Console.Error.WriteLine($"OpenBLAS is missing: {string.Join(' ', command)}");
        Processes.Run(command[0], command[1..]);
    }
}
