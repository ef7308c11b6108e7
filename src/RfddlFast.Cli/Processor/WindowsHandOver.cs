using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using RfddlFast.Cli.Errors;

namespace RfddlFast.Cli.Processor;

/// <summary>Lets the portable build run a faster one that lies beside it. On Linux and macOS, start.c does this.</summary>
internal static unsafe class WindowsHandOver
{
    // Holds the release of the build that has handed over.
    private const string HandedOver = "RFDDL_HANDED_OVER";

    private static string Release => typeof(WindowsHandOver).Assembly.GetName().Version!.ToString(3);

    /// <summary>Returns the exit code, or null if this process is to do the work itself.</summary>
    public static int? Run(string[] arguments)
    {
        if (!OperatingSystem.IsWindows() || !X86Base.IsSupported)
            return null;
        if (Environment.GetEnvironmentVariable(HandedOver) is { } release)
            return TakeOver(release);
        if (Rfddl.Simd != "portable")
            return null;

        for (int level = FasterBuild.ProcessorLevel(); level > 2; level--)
        {
            string program = Path.Combine(OwnFolder(), $"rfddl-x86-64-v{level}.exe");
            if (File.Exists(program) && TryRun(program, arguments) is { } exitCode)
                return exitCode;
        }

        return null;
    }

    private static int? TakeOver(string release)
    {
        if (release == Release)
            return null;
        string name = Path.GetFileName(Environment.ProcessPath!);
        Console.Error.WriteLine($"rfddl: {name} is of release {Release}, but the rfddl beside it is of {release}. " +
            "Replace or remove it.");
        return ExitCode.Failure;
    }

    // The folder of the file itself, so that a link to the command may lie anywhere.
    private static string OwnFolder()
    {
        var program = new FileInfo(Environment.ProcessPath!);
        FileSystemInfo? target = program.LinkTarget is null ? null : program.ResolveLinkTarget(returnFinalTarget: true);
        return Path.GetDirectoryName((target ?? program).FullName)!;
    }

    private static int? TryRun(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { Environment = { [HandedOver] = Release } };
        EndChildrenWithThisProcess();
        try
        {
            using Process process = Process.Start(start)!;

            // Ctrl-C reaches every process on the console, and the faster build decides what it means.
            Console.CancelKeyPress += (_, press) => press.Cancel = true;
            process.WaitForExit();
            return process.ExitCode;
        }
        catch (Win32Exception failure)
        {
            string reason = Marshal.GetPInvokeErrorMessage(failure.NativeErrorCode).Replace("%1", "it");
            Console.Error.WriteLine($"Warning: {program} cannot start, so a slower build runs: {reason}");
            return null;
        }
    }

    // Whoever kills the command means to stop the work. A child joins this job, whose only handle closes as this process ends.
    private static void EndChildrenWithThisProcess()
    {
        const int ExtendedLimitInformation = 9, KillOnJobClose = 0x2000, CurrentProcess = -1;
        var limits = new JobLimits { Flags = KillOnJobClose };
        nint job = CreateJobObjectW(0, 0);
        if (job != 0 && SetInformationJobObject(job, ExtendedLimitInformation, &limits, sizeof(JobLimits)) != 0)
            _ = AssignProcessToJobObject(job, CurrentProcess);
    }

    [DllImport("kernel32")]
    private static extern nint CreateJobObjectW(nint attributes, nint name);

    [DllImport("kernel32")]
    private static extern int SetInformationJobObject(nint job, int kind, JobLimits* limits, int size);

    [DllImport("kernel32")]
    private static extern int AssignProcessToJobObject(nint job, nint process);

    /// <summary>JOBOBJECT_EXTENDED_LIMIT_INFORMATION, on x64.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 144)]
    private struct JobLimits
    {
        [FieldOffset(16)]
        public int Flags;
    }
}
