using System.Collections.Immutable;
using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>The best preset: on request the wrong labels go first, then comes the search, and last the fit to a budget.</summary>
internal sealed class BestPipeline(Workshop workshop, DirectPipeline direct)
{
    private const int AuditBeforeTraining = 40, LastStage = 99;

    /// <param name="samples">The samples.</param>
    /// <param name="call">The rest.</param>
    /// <param name="mostBytes">No less than a model's size as a file.</param>
    public DirectContent Train(Samples samples, TrainingCall call, Func<DirectContent, long> mostBytes)
    {
        var progress = new StagedProgress(call.Progress);
        ImmutableArray<int> dropped = [];
        int[] kept = [];
        if (call.Options.DropWrongLabels && call.Classes.Sizes.Length > 1)
        {
            (kept, dropped) = WrongLabels.Divide(AuditLabels(samples, call, progress, AuditBeforeTraining), call.Classes);
            var keptClasses = new ClassSubset();
            keptClasses.Read(call.Classes, kept);
            samples = dropped.IsEmpty ? samples : samples.CopyRows(kept);
            call = call with { Classes = keptClasses };
        }

        RfddlOptions asked = call.Options;
        SizeBudget? budget = asked.MaxSize is null ? null : new(asked, call.Classes.Sizes.Length, mostBytes, dropped.Length);
        using var search = new BestSearch(workshop, direct, call, progress, budget);
        Finalist chosen = search.Run(samples, LastStage);
        DirectContent model = chosen.Model with
        {
            Options = asked with { Backend = Backend.Auto, Threads = null, ReservedSize = 0 },
            Summary = chosen.Model.Summary.With([.. chosen.Scores]).WithDropped(dropped),
            Origins = dropped.IsEmpty ? chosen.Model.Origins : chosen.Model.Origins?.Among(kept),
            Sums = chosen.Model.Sums is { } sums ? sums with { RowsSeen = sums.RowsSeen + dropped.Length } : null,
        };
        progress.Finish();
        return budget?.Fit(model) ?? model;
    }

    public LabelAudit<int> AuditLabels(Samples samples, TrainingCall call)
    {
        var progress = new StagedProgress(call.Progress);
        LabelAudit<int> audit = AuditLabels(samples, call, progress, LastStage);
        progress.Finish();
        return audit;
    }

    private LabelAudit<int> AuditLabels(Samples samples, TrainingCall call, StagedProgress progress, int upTo)
    {
        using var search = new BestSearch(workshop, direct, call, progress, budget: null);
        return search.AuditLabels(samples, upTo);
    }
}
