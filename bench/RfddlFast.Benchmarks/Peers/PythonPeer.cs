using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using RfddlFast.Data;

namespace RfddlFast.Benchmarks.Peers;

internal sealed record HogFigures(double DescriptorSeconds, double SvmSeconds, double Accuracy, int DescriptorLength);

/// <summary>The peers in Python, on one thread. Debian's NumPy, SciPy and scikit-learn use the same OpenBLAS as we do.</summary>
internal static class PythonPeer
{
    private const string TimePeers = "bench/python/time_peers.py";

    private static readonly Interpreter Plain = new("RFDDL_PYTHON", "SciPy and scikit-learn");
    private static readonly Interpreter WithPeers = new("RFDDL_PEERS_PYTHON", "the peers that docs/experiments.md lists");

    public static double DictionaryReference(string protocol) =>
        Figures(Plain, "tests/reference/protocols.py", "time", protocol)[0];

    public static (double Seconds, double Accuracy) BestReference(string name)
    {
        double[] figures = Figures(Plain, TimePeers, "reference", name);
        return (figures[0], figures[1]);
    }

    public static HogFigures TimeHog(string name)
    {
        double[] figures = Figures(WithPeers, TimePeers, "hog", name);
        return new(figures[0], figures[1], figures[2], (int)figures[3]);
    }

    /// <summary>The path of the network, which is trained only once.</summary>
    public static string TrainCnn(string name) => Run(WithPeers, TimePeers, ["cnn", name]).Trim();

    public static (double Seconds, double Accuracy) TimeMiniRocket(string name)
    {
        double[] figures = Figures(WithPeers, TimePeers, "rocket", name);
        return (figures[0], figures[1]);
    }

    /// <summary>The seconds for each frame format.</summary>
    public static double[] TimeOpenCv(int width, int height, int side, int channels) =>
        Figures(WithPeers, "bench/python/time_opencv.py", $"{width}", $"{height}", $"{side}", $"{channels}");

    /// <summary>The method is "direct" or "svm".</summary>
    public static (double Seconds, double Accuracy) Train(string method, Problem problem)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("rfddl-bench-");
        try
        {
            string training = Save(problem, problem.Training, Path.Combine(folder.FullName, "training"));
            string test = Save(problem, problem.Test, Path.Combine(folder.FullName, "test"));
            string features = $"{problem.Test.FeatureCount}";
            double[] figures = Figures(Plain, "bench/python/time_training.py", method, training, test, features);
            return (figures[0], figures[1]);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Rows of doubles, each ending with its class.</summary>
    private static string Save(Problem problem, Dataset data, string path)
    {
        using FileStream file = File.Create(path);
        double[] row = new double[data.FeatureCount + 1];
        for (int i = 0; i < data.Count; i++)
        {
            data.CopyRow(i, row.AsSpan(..^1));
            row[^1] = problem.ClassOf(data.Labels[i]);
            file.Write(MemoryMarshal.AsBytes(row.AsSpan()));
        }

        return path;
    }

    private static double[] Figures(Interpreter interpreter, string script, params string[] arguments) =>
        [.. Run(interpreter, script, arguments).Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture))];

    private static string Run(Interpreter interpreter, string script, string[] arguments)
    {
        string python = Environment.GetEnvironmentVariable(interpreter.Variable) ?? "/usr/bin/python3";
        var start = new ProcessStartInfo(python, ["-B", Path.Combine(Problems.Root, script), .. arguments])
        {
            RedirectStandardOutput = true,
            Environment =
            {
                ["OPENBLAS_NUM_THREADS"] = "1",
                ["OMP_NUM_THREADS"] = "1",
                ["MKL_NUM_THREADS"] = "1",
                ["NUMBA_NUM_THREADS"] = "1",
                ["RFDDL_DATA"] = Problems.ResearchData,
                ["PYTHONPATH"] = Path.Combine(Problems.Root, "tests", "reference"),
            },
        };
        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new FileNotFoundException(
                $"{script} did not run. Set {interpreter.Variable} to a Python with {interpreter.Modules}.");
    }

    private sealed record Interpreter(string Variable, string Modules);
}
