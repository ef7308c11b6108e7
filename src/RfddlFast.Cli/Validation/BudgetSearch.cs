using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Validation;

/// <summary>Trains the best preset to each of several sizes.</summary>
/// <param name="terminal">Where progress goes.</param>
/// <param name="data">The samples.</param>
/// <param name="path">Their file.</param>
/// <param name="options">Their <see cref="RfddlOptions.MaxSize"/> is the top of the usual ladder.</param>
/// <param name="folds">To cross-validate on. Without them, the accuracy is each model's own held-out one.</param>
internal sealed class BudgetSearch(Terminal terminal, Dataset data, string path, RfddlOptions options, Split[]? folds)
{
    private const int MostMiddleRungs = 5;

    // Under a budget any gain counts, so a model larger than the unlimited one may still be the more accurate.
    private const int LeastSpan = 16;

    /// <summary>The trials, by rising budget. The picked budget is always among them.</summary>
    /// <param name="given">Empty for the usual ladder.</param>
    /// <param name="picked">The budget whose model will be saved, if that is known.</param>
    public BudgetTrial[] Run(Budget[] given, Budget? picked)
    {
        List<BudgetTrial> trials = [];
        if (picked is { } wanted)
            trials.Add(Try(wanted));
        var top = new Budget(options.MaxSize);
        if (given.Length == 0 && picked != top)
            trials.Add(Try(top));
        Budget[] budgets = given.Length > 0 ? given : Ladder(trials[^1]);
        Budget[] pending = [.. budgets.Except(trials.Select(trial => trial.Budget)).OrderByDescending(Height)];
        foreach (Budget budget in pending)
        {
            try
            {
                trials.Add(Try(budget));
            }
            catch (ArgumentOutOfRangeException failure) when (trials.Count > 0 && LeastIn(failure) is long least)
            {
                terminal.Warn($"no model fits {budget}: the smallest needs {least} bytes.");
            }
        }

        double[] times = LabelClock.Nanoseconds([.. trials.Select(trial => trial.Model)], data);
        return [.. trials.Select((trial, k) => trial with { LabelNanoseconds = times[k] }).OrderBy(each => Height(each.Budget))];
    }

    private static long Height(Budget budget) => budget.Bytes ?? long.MaxValue;

    private static long? LeastIn(Exception failure) =>
        Fault.Of(failure) is { Kind: FaultKind.BudgetTooSmall, SuggestedValue: long least } ? least : null;

    /// <summary>The least size, and then kilobytes in powers of two, thinned out to a few.</summary>
    private Budget[] Ladder(BudgetTrial top)
    {
        long least = Sizes.UpToKilobyte(LeastSize());
        long end = top.Budget.Bytes ?? Math.Max(top.Size, LeastSpan * least);
        long[] powers = [.. Enumerable.Range(0, 30).Select(power => 1000L << power).Where(size => size > least && size < end)];
        int stride = (powers.Length + MostMiddleRungs - 1) / MostMiddleRungs;
        return [new(Math.Min(least, end)), .. powers.Where((_, k) => k % stride == stride / 2).Select(size => new Budget(size))];
    }

    /// <summary>A budget of one byte is refused with the least size.</summary>
    private long LeastSize()
    {
        try
        {
            return Try(new(1)).Size;
        }
        catch (ArgumentOutOfRangeException failure) when (LeastIn(failure) is long least)
        {
            return least;
        }
    }

    private BudgetTrial Try(Budget budget)
    {
        using var trainer = new RfddlTrainer(data.LeaveRoom(options with { MaxSize = budget.Bytes }));
        RfddlModel<string> model;
        using (ProgressLine progress = terminal.BeginProgress($"Training for {budget}"))
            model = data.Annotate(Failures.Locate(data, path, () => progress.Train(trainer, data)));
        DirectSummary direct = model.Direct!;
        if (folds is null)
            return new(budget, model, model.SavedSize(), 100 * direct.HeldOutAccuracy, 100 * direct.HeldOutStandardError);

        var runner = new SplitRunner(terminal, data, $"{path}, fold", folds);
        Evaluation<string> pooled = runner.Validate(trainer.Options, (_, _) => { }).Pooled;
        return new(budget, model, model.SavedSize(), pooled.Percent(), pooled.ErrorInPoints());
    }
}
