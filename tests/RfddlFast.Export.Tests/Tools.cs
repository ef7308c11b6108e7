using System.ComponentModel;
using System.Diagnostics;

namespace RfddlFast.Export.Tests;

/// <summary>A temporary folder in which other programs run.</summary>
internal sealed class Tools : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("rfddl-export-");

    /// <summary>.ci/run installs every tool, so there a missing one is a failure. Elsewhere the test is skipped.</summary>
    public static void Need(bool isThere, string tool)
    {
        Assert.SkipWhen(!isThere && Environment.GetEnvironmentVariable("RFDDL_REQUIRE_TOOLS") is null, $"{tool} is not installed.");
        Assert.True(isThere, $"{tool} is not installed.");
    }

    public string PathOf(string file) => Path.Combine(_folder.FullName, file);

    /// <summary>Runs a program that must succeed without a word.</summary>
    public void Run(params string[] command)
    {
        (int exitCode, string output) = Try(command);
        Assert.True(exitCode == 0 && output == "", $"{command[0]} gave {exitCode}: {output}");
    }

    public (int ExitCode, string Output) Try(params string[] command)
    {
        using var process = new Process { StartInfo = new(command[0], command[1..]) };
        process.StartInfo.WorkingDirectory = _folder.FullName;
        process.StartInfo.RedirectStandardOutput = process.StartInfo.RedirectStandardError = true;
        Need(Starts(process), command[0]);
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
            process.Kill();
        process.WaitForExit();
        return (process.ExitCode, output.Result + errors.Result);
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private static bool Starts(Process process)
    {
        try
        {
            return process.Start();
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
