using System.Diagnostics;
using System.Globalization;

namespace RfddlFast.Benchmarks.Peers;

/// <summary>The NumPy reference on one thread. It needs Debian's python3-numpy and python3-scipy, which use the same OpenBLAS.</summary>
internal static class ReferencePeer
{
    public static double SecondsToTrain(string problem)
    {
        string script = Path.Combine(Problems.Root, "tests", "reference", "protocols.py");
        string python = Environment.GetEnvironmentVariable("RFDDL_PYTHON") ?? "/usr/bin/python3";
        var start = new ProcessStartInfo(python, ["-B", script, "time", problem == "fashion60000" ? Problems.FashionMnist : problem])
        {
            RedirectStandardOutput = true,
            Environment = { ["OPENBLAS_NUM_THREADS"] = "1", ["RFDDL_DATA"] = Problems.ResearchData },
        };
        using Process process = Process.Start(start)!;
        return double.TryParse(process.StandardOutput.ReadToEnd(), CultureInfo.InvariantCulture, out double seconds)
            ? seconds
            : throw new FileNotFoundException("The reference did not run. Set RFDDL_PYTHON to a Python that has NumPy and SciPy.");
    }
}
