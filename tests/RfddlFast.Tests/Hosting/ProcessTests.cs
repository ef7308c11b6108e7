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

    private static async Task<string> Run(string host, Backend backend)
    {
        Check.Available(backend);
        string program = typeof(Hosts).Assembly.Location;
        using Process process = Process.Start(new ProcessStartInfo("dotnet", [program, host, backend.ToString()])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // Compiling methods a second time would count as growth.
            Environment = { ["DOTNET_STARTUP_HOOKS"] = program, ["DOTNET_TieredCompilation"] = "0" },
        });
        string printed = string.Concat(await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync()));
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == Finished, $"Exit code {process.ExitCode}: {printed}");
        return printed;
    }
}
