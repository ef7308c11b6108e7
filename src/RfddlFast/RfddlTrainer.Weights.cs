using System.Collections.Immutable;
using RfddlFast.Model;
using RfddlFast.Training;

namespace RfddlFast;

// Training with weights: which rows take part, and the way back to the caller's numbers for them.
public sealed partial class RfddlTrainer
{
    private (ModelContent Content, TLabel[] Labels) RunWeighted<TLabel>(Samples samples, TLabel[] labels, TrainingCall call)
        where TLabel : notnull
    {
        bool isDirect = Options.Scheme == Scheme.Direct;
        double[] given = samples.Weights.ToArray();
        WeightedRows taken = isDirect ? WeightedRows.Weighed(given) : WeightedRows.Repeated(given);
        TLabel[] TakenLabels() => Array.ConvertAll(taken.Rows, row => labels[row]);
        try
        {
            // Whether a label is wrong does not depend on its weight.
            ImmutableArray<int> dropped = [];
            if (Options.DropWrongLabels && TakenLabels().Distinct().Count() > 1)
            {
                Samples all = Take(samples, taken.Rows);
                ClassIndex classes = Index<TLabel>(all, TakenLabels());
                LabelAudit<int> audit = AuditLabels(all, call with { Classes = classes, Progress = null });
                (int[] kept, dropped) = WrongLabels.Divide(audit, classes);
                dropped = [.. dropped.Select(place => taken.Rows[place])];
                taken = taken.Only(kept);
            }

            long reserved = Options.ReservedSize + (long)sizeof(int) * dropped.Length;
            call = call with { Options = Options with { DropWrongLabels = false, ReservedSize = reserved } };
            (ModelContent content, TLabel[] sorted) = Run<TLabel>(Take(samples, taken.Rows), TakenLabels(), taken.Weights, call);
            return (content is DirectContent direct ? Renumber(direct, taken.Rows, dropped, labels.Length) : content, sorted);
        }
        catch (SampleException failure) when (failure.Row < taken.Rows.Length)
        {
            throw new SampleException(failure.Reason, taken.Rows[failure.Row.Value], failure.Feature);
        }
    }

    private static Samples Take(Samples samples, int[] rows) =>
        rows.SequenceEqual(Enumerable.Range(0, samples.Count)) ? samples : samples.CopyRows(rows);

    /// <summary>Rows of no weight count among the samples, so that every row's number stays below their count.</summary>
    private DirectContent Renumber(DirectContent model, int[] rows, ImmutableArray<int> dropped, int count) => model with
    {
        Options = model.Options with { DropWrongLabels = Options.DropWrongLabels, ReservedSize = 0 },
        SampleCount = count - dropped.Length,
        Summary = model.Summary.WithDropped(dropped),
        Origins = rows.Length == count || Options.MaxSize is null ? model.Origins?.Among(rows) : null,
        Sums = model.Sums is { } sums ? sums with { RowsSeen = count } : null,
    };
}
