using System.Diagnostics;

namespace RfddlFast.Cli.Validation;

/// <summary>A setting of the direct scheme. Anchors are the most that any fold's model kept, and 0 if all were linear.</summary>
internal sealed record TimedCandidate(string Flags, Evaluation<string> Result, int Anchors, double LabelNanoseconds);

/// <summary>Cross-validates the direct scheme with several numbers of anchors, and times a label with each.</summary>
internal static class AnchorSearch
{
    private static readonly TimeSpan TimedForEachFold = TimeSpan.FromMilliseconds(20);

    /// <summary>Every setting tried, the starting one first. Its flags are those that it adds to the given ones.</summary>
    public static TimedCandidate[] Run(SplitRunner runner, RfddlOptions start, Option[] given)
    {
        List<(int Anchors, double Nanoseconds)> models = [];
        TuningResult<string> result = runner.Tune(start, given, (split, model) =>
            models.Add((model.Direct!.AnchorCount, TimeLabel(model, runner.Data.Subset(split.Split.TestRows)))));
        return
        [
            .. result.Tried.Zip(models.Chunk(runner.Splits.Length), (tried, folds) => new TimedCandidate(
                AddedFlags(start, tried.Options), tried.Pooled,
                folds.Max(fold => fold.Anchors), folds.Average(fold => fold.Nanoseconds))),
        ];
    }

    private static string AddedFlags(RfddlOptions start, RfddlOptions tried)
    {
        if (tried.Boundary != start.Boundary)
            return "--boundary linear";
        return tried.Anchors == start.Anchors ? "" : $"--anchors {tried.Anchors}";
    }

    // The fastest run, as other work on the machine only ever slows one down.
    private static double TimeLabel(RfddlModel<string> model, Dataset test)
    {
        string[] labels = new string[test.Count];
        long fastest = long.MaxValue;
        long first = Stopwatch.GetTimestamp();
        do
        {
            long before = Stopwatch.GetTimestamp();
            model.Predict(test.Samples, labels);
            fastest = Math.Min(fastest, Stopwatch.GetTimestamp() - before);
        }
        while (Stopwatch.GetElapsedTime(first) < TimedForEachFold);
        return 1e9 * fastest / Stopwatch.Frequency / test.Count;
    }
}
