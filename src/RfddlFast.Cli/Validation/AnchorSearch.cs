using System.Diagnostics;
using System.Numerics;
using RfddlFast.Cli.Output;

namespace RfddlFast.Cli.Validation;

/// <summary>A setting of the direct scheme. Anchors are the most that any fold's model kept, and 0 if all were linear.</summary>
internal sealed record TimedCandidate(string Flags, Candidate Result, int Anchors, double LabelNanoseconds);

/// <summary>Cross-validates the direct scheme with several numbers of anchors, and times a label with each.</summary>
internal sealed class AnchorSearch(Dataset data, string path, Split[] folds, RfddlOptions start)
{
    private const int MostHalvings = 5;
    private static readonly TimeSpan TimedForEachFold = TimeSpan.FromMilliseconds(20);

    /// <summary>Every setting tried, the starting one first. Its flags are those that it adds to the given ones.</summary>
    public TimedCandidate[] Run(Terminal terminal, bool mayTryLinear)
    {
        List<(string Flags, RfddlOptions Options)> settings = [("", start)];
        settings.AddRange(AnchorChoices().Select(anchors => ($"--anchors {anchors}", start with { Anchors = anchors })));
        if (mayTryLinear)
            settings.Add(("--boundary linear", start with { Boundary = Boundary.Linear }));

        using var trainer = new RfddlTrainer(start);
        using ProgressLine progress = terminal.BeginProgress("Tuning", settings.Count * folds.Length);
        return [.. settings.Select(setting => Try(trainer, setting.Flags, setting.Options, progress))];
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

    /// <summary>Twice the usual number where there are rows for it, then the powers of two below the start's.</summary>
    private IEnumerable<int> AnchorChoices()
    {
        if (start.Anchors is not null || start.Boundary == Boundary.Linear)
            return [];
        int rows = folds.Min(fold => fold.TrainingRows.Length);
        int classes = data.Labels.Distinct().Count();
        int roundedUp = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(rows, start.AnchorBudget));
        IEnumerable<int> fewer = Enumerable.Range(1, MostHalvings).Select(halvings => roundedUp >> halvings);
        fewer = fewer.Where(anchors => anchors >= classes);
        return rows > start.AnchorBudget ? fewer.Prepend(2 * start.AnchorBudget) : fewer;
    }

    private TimedCandidate Try(RfddlTrainer trainer, string flags, RfddlOptions options, ProgressLine progress)
    {
        trainer.Options = options;
        List<(int Anchors, double Nanoseconds)> models = [];
        var result = Candidate.CrossValidate(
            trainer, data, path, folds, progress,
            (model, test) => models.Add((model.Direct!.AnchorCount, TimeLabel(model, test))));
        return new(flags, result, models.Max(model => model.Anchors), models.Average(model => model.Nanoseconds));
    }
}
