using System.Diagnostics;

namespace RfddlFast.Cli.Validation;

/// <summary>Times a label for several models on one thread. They take turns, and each keeps its fastest round.</summary>
internal static class LabelClock
{
    private const int MostRows = 256;

    // Long enough for the JIT compiler to replace its first code.
    private static readonly TimeSpan Duration = TimeSpan.FromMilliseconds(600);

    public static double[] Nanoseconds(RfddlModel<string>[] models, Dataset data)
    {
        int count = Math.Min(data.Count, MostRows);
        Dataset rows = data.Subset([.. Enumerable.Range(0, count).Select(row => (int)((long)row * data.Count / count))]);
        Action<RfddlModel<string>> label = rows.Samples.IsSparse ? Together(rows) : OneByOne(rows);
        long[] fastest = [.. models.Select(_ => long.MaxValue)];
        long start = Stopwatch.GetTimestamp();
        do
        {
            for (int k = 0; k < models.Length; k++)
            {
                long before = Stopwatch.GetTimestamp();
                label(models[k]);
                fastest[k] = Math.Min(fastest[k], Stopwatch.GetTimestamp() - before);
            }
        }
        while (Stopwatch.GetElapsedTime(start) < Duration);
        return Array.ConvertAll(fastest, ticks => 1e9 * ticks / Stopwatch.Frequency / count);
    }

    // A data set gives single rows only as dense ones, which may be a million wide.
    private static Action<RfddlModel<string>> Together(Dataset rows)
    {
        string[] labels = new string[rows.Count];
        return model => model.Predict(rows.Samples, labels);
    }

    private static Action<RfddlModel<string>> OneByOne(Dataset rows)
    {
        double[][] samples = [.. Enumerable.Range(0, rows.Count).Select(_ => new double[rows.FeatureCount])];
        for (int row = 0; row < samples.Length; row++)
            rows.CopyRow(row, samples[row]);
        if (rows.Samples.IsDouble)
            return model => Array.ForEach(samples, sample => model.Predict(sample.AsSpan()));
        float[][] singles = Array.ConvertAll(samples, sample => Array.ConvertAll(sample, value => (float)value));
        return model => Array.ForEach(singles, sample => model.Predict(sample.AsSpan()));
    }
}
