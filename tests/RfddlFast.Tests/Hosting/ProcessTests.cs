using System.Diagnostics;

namespace RfddlFast.Tests.Hosting;

/// <summary>What only a whole process shows: its output and its memory. Each test runs one of <see cref="Hosts"/>.</summary>
public class ProcessTests
{
    /// <summary>An exit code that neither the test runner nor a native library's own exit gives.</summary>
    internal const int Finished = 42;

    [Theory]
    [InlineData(nameof(Hosts.UseAndMisuse), Backend.Managed)]
    [InlineData(nameof(Hosts.UseAndMisuse), Backend.OpenBlas)]
    [InlineData(nameof(Hosts.TrainAndLoadWithoutGrowing), Backend.Managed)]
    [InlineData(nameof(Hosts.TrainAndLoadWithoutGrowing), Backend.OpenBlas)]
    public async Task A_host_finishes_with_nothing_printed(string host, Backend backend) => Assert.Empty(await Run(host, backend));

    [Fact]
    public async Task A_complaint_from_native_code_would_be_seen() =>
        Assert.Contains("DPOTRF", await Run(nameof(Hosts.CallOpenBlasWrongly), Backend.OpenBlas), StringComparison.Ordinal);

    [Fact]
    public async Task An_OpenMP_build_is_held_to_one_thread_on_every_thread()
    {
        const string File = "/usr/lib/x86_64-linux-gnu/openblas-openmp/libopenblas.so.0";
        Assert.SkipUnless(Path.Exists(File), "Debian's libopenblas0-openmp is not installed.");
        Assert.Empty(await Run(nameof(Hosts.TrainOnOpenMp), Backend.OpenBlas, ("RFDDL_OPENBLAS", File), ("OMP_NUM_THREADS", "24")));
    }

    private static async Task<string> Run(string host, Backend backend, params (string Name, string Value)[] variables)
    {
        Check.Available(backend);
        string program = typeof(Hosts).Assembly.Location;
        var start = new ProcessStartInfo("dotnet", [program, host, backend.ToString()])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // Compiling methods a second time would count as growth.
            Environment = { ["DOTNET_STARTUP_HOOKS"] = program, ["DOTNET_TieredCompilation"] = "0" },
        };
        foreach ((string name, string value) in variables)
            start.Environment[name] = value;
        using Process process = Process.Start(start);
        string printed = string.Concat(await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync()));
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == Finished, $"Exit code {process.ExitCode}: {printed}");
        return printed;
    }
}
