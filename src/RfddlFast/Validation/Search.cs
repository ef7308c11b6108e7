using System.Globalization;
using System.Numerics;

namespace RfddlFast.Validation;

/// <summary>Another value for the option that has this name.</summary>
internal readonly record struct Change(string Option, Func<RfddlOptions, RfddlOptions> Apply);

/// <summary>
/// A cross-validated search in stages, on the same splits. Each stage tries its changes to the best setting so far.
/// </summary>
internal static class Search
{
    private const int MostHalvings = 5;

    /// <summary>α, β and γ move by factors, so that a preset's scale is kept.</summary>
    public static Change[][] StagesFor<TLabel>(RfddlOptions start, IEnumerable<TLabel> labels, Split[] splits)
        where TLabel : notnull
    {
        int[] sizes = [.. labels.CountBy(label => label).Select(count => count.Value)];
        if (start.Scheme == Scheme.Direct)
            return [DirectChanges(start, sizes.Length, splits.Select(split => split.TrainingRows.Length).DefaultIfEmpty().Min())];
        return
        [
            Changes(
                nameof(start.AtomsPerClass), AtomChoices(start, sizes),
                (options, atoms) => options with { AtomsPerClass = atoms }),
            Changes(nameof(start.Alpha), [0.1, 0.4, 4], (options, by) => options with { Alpha = Times(start.Alpha, by) }),
            Changes(nameof(start.Beta), [0.01, 0.1, 10], (options, by) => options with { Beta = Times(start.Beta, by) }),
            Changes(nameof(start.Gamma), [0.1, 10, 100], (options, by) => options with { Gamma = Times(start.Gamma, by) }),
        ];
    }

    public static TuningResult<TLabel> Run<TLabel>(
        RfddlOptions start, Change[][] stages, Samples samples, TLabel[] labels, Split[] splits,
        Action<SplitResult<TLabel>, RfddlModel<TLabel>>? afterSplit,
        IProgress<TrainingProgress>? progress, CancellationToken cancellation)
        where TLabel : notnull
    {
        using var trainer = new RfddlTrainer(start);
        List<CrossValidation<TLabel>> tried = [];
        foreach (Change[] stage in stages.Prepend([new("", options => options)]))
        {
            RfddlOptions best = tried.MaxBy(each => each.Pooled.Correct)?.Options ?? start;
            foreach (Change change in stage)
            {
                trainer.Options = change.Apply(best);
                tried.Add(CrossValidation<TLabel>.Run(trainer, samples, labels, splits, afterSplit, progress, cancellation));
            }
        }

        return new([.. tried]);
    }

    private static Change[] Changes<T>(string option, T[] values, Func<RfddlOptions, T, RfddlOptions> apply) =>
        Array.ConvertAll(values, value => new Change(option, options => apply(options, value)));

    // Through text, so that 0.1 × 0.1 prints as 0.01.
    private static double Times(double value, double factor) =>
        double.Parse((value * factor).ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static int[] AtomChoices(RfddlOptions start, int[] sizes)
    {
        int usual = Math.Min(sizes.Max(), start.AtomsPerClassFor(sizes.Length));
        int[] others = [usual / 4, usual / 2, Math.Min(2 * usual, sizes.Max())];
        return [.. others.Where(atoms => atoms > 0 && atoms != usual).Distinct()];
    }

    /// <summary>Twice the usual anchors where there are rows for them, the powers of two below, and a linear boundary.</summary>
    private static Change[] DirectChanges(RfddlOptions start, int classes, int rows)
    {
        if (start.Anchors is not null || start.Boundary == Boundary.Linear)
            return [];
        int roundedUp = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(rows, start.AnchorBudget));
        IEnumerable<int> counts = Enumerable.Range(1, MostHalvings).Select(halvings => roundedUp >> halvings);
        counts = counts.Where(anchors => anchors >= classes);
        if (rows > start.AnchorBudget)
            counts = counts.Prepend(2 * start.AnchorBudget);
        Change[] changes = Changes(nameof(start.Anchors), [.. counts], (options, anchors) => options with { Anchors = anchors });
        if (start is not { Boundary: Boundary.Auto, Metric: Metric.Auto })
            return changes;
        return [.. changes, new(nameof(start.Boundary), options => options with { Boundary = Boundary.Linear })];
    }
}
