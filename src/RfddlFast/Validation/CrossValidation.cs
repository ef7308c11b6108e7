using System.Collections.Immutable;
using System.Diagnostics;

namespace RfddlFast;

/// <summary>The result of training and testing on one split.</summary>
/// <param name="Split">The rows.</param>
/// <param name="Evaluation">The answers on its test rows, in their order.</param>
/// <param name="TrainingTime">How long the training took.</param>
public sealed record SplitResult<TLabel>(Split Split, Evaluation<TLabel> Evaluation, TimeSpan TrainingTime)
    where TLabel : notnull;

/// <summary>How one set of options fares on samples that were held out.</summary>
/// <typeparam name="TLabel">The labels' type.</typeparam>
public sealed class CrossValidation<TLabel>
    where TLabel : notnull
{
    private CrossValidation(RfddlOptions options, ImmutableArray<SplitResult<TLabel>> splits, int[] groups)
    {
        Options = options;
        Splits = splits;
        IEnumerable<int> rows = splits.SelectMany(split => split.Split.TestRows);
        Pooled = Evaluation<TLabel>.Pool([.. splits.Select(split => split.Evaluation)])
            .WithGroups(groups.Length == 0 ? rows : rows.Select(row => groups[row]));
    }

    /// <summary>The options that were tried.</summary>
    public RfddlOptions Options { get; }

    /// <summary>The result of each split.</summary>
    public ImmutableArray<SplitResult<TLabel>> Splits { get; }

    /// <summary>The answers of all splits together, split after split.</summary>
    public Evaluation<TLabel> Pooled { get; }

    /// <summary>The share of those answers that are right, from 0 to 1.</summary>
    public double Accuracy => Pooled.Accuracy;

    internal static CrossValidation<TLabel> Run(
        RfddlTrainer trainer, Samples samples, TLabel[] labels, Split[] splits,
        Action<SplitResult<TLabel>, RfddlModel<TLabel>>? afterSplit,
        IProgress<TrainingProgress>? progress, CancellationToken cancellation)
    {
        SampleException.RequireOneLabelEach(samples.Count, labels.Length);
        RequireUsable(splits, samples.Count);
        List<SplitResult<TLabel>> results = [];
        foreach (Split split in splits)
        {
            int[] rows = split.TrainingRows;
            try
            {
                Samples training = samples.CopyRows(rows);
                if (!training.Groups.IsEmpty && !CanLeaveOut(training.Groups.ToArray(), Pick(labels, rows)))
                    training = training with { Facts = training.Facts! with { Groups = null } };
                long start = Stopwatch.GetTimestamp();
                RfddlModel<TLabel> model = trainer.Train(training, Pick(labels, rows), progress, cancellation);
                TimeSpan time = Stopwatch.GetElapsedTime(start);

                rows = split.TestRows;
                int threads = trainer.Options.Threads ?? Rfddl.DefaultThreads;
                results.Add(new(split, Evaluation<TLabel>.Of(model, samples.CopyRows(rows), Pick(labels, rows), threads), time));
                afterSplit?.Invoke(results[^1], model);
            }
            catch (SampleException failure) when (failure.Row < rows.Length)
            {
                throw new SampleException(failure.Reason, rows[failure.Row.Value], failure.Feature);
            }
        }

        return new(trainer.Options, [.. results], samples.Groups.ToArray());
    }

    /// <summary>
    /// Training refuses groups unless two classes each lie in two. A split with fewer trains without them, which costs the
    /// result no honesty: that rests on the test rows alone.
    /// </summary>
    private static bool CanLeaveOut(int[] groups, TLabel[] labels) =>
        labels.Zip(groups).Distinct().GroupBy(pair => pair.First).Count(groupsOfClass => groupsOfClass.Count() > 1) > 1;

    private static TLabel[] Pick(TLabel[] labels, int[] rows) => Array.ConvertAll(rows, row => labels[row]);

    private static void RequireUsable(Split[] splits, int rowCount)
    {
        if (splits.Length == 0)
            throw new ArgumentException("There are no splits.", nameof(splits));
        foreach ((int index, Split split) in splits.Index())
        {
            if (split.TrainingRows.Length == 0 || split.TestRows.Length == 0)
            {
                throw new ArgumentException(
                    $"Split {index} (counted from 0) needs rows both to train and to test on.", nameof(splits));
            }

            foreach (int row in split.TrainingRows.Concat(split.TestRows).Where(row => (uint)row >= (uint)rowCount))
            {
                throw new ArgumentException(
                    $"Split {index} (counted from 0) names row {row}, but there are {rowCount}.", nameof(splits));
            }
        }
    }
}
