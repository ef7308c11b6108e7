using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace RfddlFast.Build;

/// <summary>The three ways in which the verbs start other programs.</summary>
internal static partial class Processes
{
    /// <summary>Runs a program in the checkout's root, on this console, and returns its exit code.</summary>
    public static int Run(string program, string[] arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = Checkout.Root };
        foreach ((string name, string value) in environment)
            start.Environment[name] = value;
        return Finish(start);
    }

    /// <summary>Runs a program in the checkout's root, away from the caller's standard input and output.</summary>
    public static (int ExitCode, string Output) Capture(string program, string[] arguments)
    {
        using Process process = Start(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Checkout.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        process.StandardInput.Close();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd() + errors.Result;
        process.WaitForExit();
        return (process.ExitCode, output.Trim());
    }

    /// <summary>Gives a program this one's directory, streams, signals and exit code.</summary>
    public static int HandOver(string program, string[] arguments)
    {
        if (OperatingSystem.IsWindows())
        {
            // Ctrl-C reaches every process on the console: the program decides what it means.
            Console.CancelKeyPress += (_, press) => press.Cancel = true;
            return Finish(new ProcessStartInfo(program, arguments));
        }

        RemoveDiagnosticEndpoints();
        _ = Execute(program, [program, .. arguments, null]);
        throw new BuildException($"cannot start {program}: {Marshal.GetLastPInvokeErrorMessage()}");
    }

    public static bool IsOnPath(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .Any(folder => File.Exists(Path.Combine(folder, program)));

    // The runtime removes these when it exits, which exec forestalls, and the next runtime needs the same names.
    private static void RemoveDiagnosticEndpoints()
    {
        if (!Directory.Exists(Path.GetTempPath()))
            return;
        foreach (string kind in (string[])["dotnet-diagnostic", "clr-debug-pipe"])
        {
            foreach (string endpoint in Directory.GetFiles(Path.GetTempPath(), $"{kind}-{Environment.ProcessId}-*"))
            {
                try
                {
                    File.Delete(endpoint);
                }
                catch (UnauthorizedAccessException)
                {
                    // Another user's, from an earlier process with this id.
                }
            }
        }
    }

    private static int Finish(ProcessStartInfo start)
    {
        using Process process = Start(start);
        process.WaitForExit();
        return process.ExitCode;
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception failure)
        {
            throw new BuildException(failure.Message);
        }
    }

    [LibraryImport("libc", EntryPoint = "execvp", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int Execute(string program, string?[] arguments);
}
