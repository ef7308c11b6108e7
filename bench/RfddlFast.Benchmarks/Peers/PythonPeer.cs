using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using RfddlFast.Data;

namespace RfddlFast.Benchmarks.Peers;

/// <summary>The peers in Python, on one thread. Debian's NumPy, SciPy and scikit-learn use the same OpenBLAS as we do.</summary>
internal static class PythonPeer
{
    public static double DictionaryReference(string protocol) => Run("tests/reference/protocols.py", "time", protocol)[0];

    /// <summary>The method is "direct" or "svm".</summary>
    public static (double Seconds, double Accuracy) Train(string method, Problem problem)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("rfddl-bench-");
        try
        {
            string training = Save(problem, problem.Training, Path.Combine(folder.FullName, "training"));
            string test = Save(problem, problem.Test, Path.Combine(folder.FullName, "test"));
            double[] figures = Run("bench/python/time_training.py", method, training, test, $"{problem.Test.FeatureCount}");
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

    private static double[] Run(string script, params string[] arguments)
    {
        string python = Environment.GetEnvironmentVariable("RFDDL_PYTHON") ?? "/usr/bin/python3";
        var start = new ProcessStartInfo(python, ["-B", Path.Combine(Problems.Root, script), .. arguments])
        {
            RedirectStandardOutput = true,
            Environment =
            {
                ["OPENBLAS_NUM_THREADS"] = "1",
                ["OMP_NUM_THREADS"] = "1",
                ["RFDDL_DATA"] = Problems.ResearchData,
                ["PYTHONPATH"] = Path.Combine(Problems.Root, "tests", "reference"),
            },
        };
        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? Array.ConvertAll(output.Split(' '), word => double.Parse(word, CultureInfo.InvariantCulture))
            : throw new FileNotFoundException($"{script} did not run. Set RFDDL_PYTHON to a Python with SciPy and scikit-learn.");
    }
}
