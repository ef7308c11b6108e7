using System.Globalization;
using RfddlFast.Benchmarks.Reporting;
using RfddlFast.Cli.Output;
using nietras.SeparatedValues;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>rfddl predict on 100,000 rows of the digits, warm and in this process, beside Sep only parsing them.</summary>
internal static class TextPrediction
{
    private const int Rows = 100_000;

    public static void Run(Report report)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("rfddl-bench-");
        try
        {
            Measure(report, folder.FullName, "whole numbers", value => value.ToString(CultureInfo.InvariantCulture));
            Measure(report, folder.FullName, "six decimals", value => (value + 1 / 7.0).ToString("F6", CultureInfo.InvariantCulture));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Measure(Report report, string folder, string kind, Func<float, string> format)
    {
        Problem problem = Problems.Get("digits");
        string model = Path.Combine(folder, "model.rfddl"), data = Path.Combine(folder, "rows.csv");
        problem.Training.Annotate(problem.Model).Save(model);
        IEnumerable<string> rows = problem.TestRows(Rows).Chunk(problem.Test.FeatureCount).Select(row => string.Join(',', row.Select(format)));
        File.WriteAllLines(data, rows.Prepend(string.Join(',', problem.Training.FeatureNames)));

        double[] seconds = Clock.Medians(3, () => Predict(model, data), () => Parse(data));
        double megabytes = new FileInfo(data).Length / 1e6;
        report.Compare($"rfddl predict, {kind}", seconds[0], "Sep alone", seconds[1]);
        report.Note($"rfddl predict, {kind}", $"{megabytes / seconds[0]:F0} MB/s, and Sep alone {megabytes / seconds[1]:F0} MB/s");
    }

    private static void Predict(string model, string data)
    {
        using var output = new StreamWriter(Stream.Null);
        if (Cli.CommandLine.Run(["predict", model, data], new Terminal(output, TextWriter.Null)) != 0)
            throw new InvalidOperationException("rfddl predict failed.");
    }

    private static void Parse(string data)
    {
        using SepReader reader = Sep.Reader().FromFile(data);
        foreach (SepReader.Row row in reader)
            row[..].Parse<double>();
    }
}
