using RfddlFast.Validation;

namespace RfddlFast;

public static partial class Rfddl
{
    private const int UsualFolds = 5;

    /// <summary>Trains and tests on each split, to estimate how well these options will do on new samples.</summary>
    /// <param name="samples">All the samples.</param>
    /// <param name="labels">One for each.</param>
    /// <param name="options">Null means the defaults.</param>
    /// <param name="splits">
    /// Null means five stratified folds, drawn with the options' seed. They keep the samples' groups whole, and with fewer than
    /// five groups each is a fold.
    /// </param>
    /// <param name="afterSplit">Sees each split's result with its model, which is not kept.</param>
    /// <param name="progress">Follows each training in turn.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <inheritdoc cref="RfddlTrainer.Recover" path="/exception"/>
    public static CrossValidation<TLabel> CrossValidate<TLabel>(
        Samples samples, IEnumerable<TLabel> labels, RfddlOptions? options = null, IEnumerable<Split>? splits = null,
        Action<SplitResult<TLabel>, RfddlModel<TLabel>>? afterSplit = null,
        IProgress<TrainingProgress>? progress = null, CancellationToken cancellationToken = default)
        where TLabel : notnull
    {
        using var trainer = new RfddlTrainer(options);
        TLabel[] all = labels.ToArray();
        Split[] chosen = SplitsFor(samples, all, splits, trainer.Options);
        return CrossValidation<TLabel>.Run(trainer, samples, all, chosen, afterSplit, progress, cancellationToken);
    }

    /// <summary>
    /// Cross-validates other values of α, β, γ and the atoms in each class, one option at a time. For the direct scheme it
    /// tries numbers of anchors, and a linear boundary.
    /// </summary>
    /// <inheritdoc cref="CrossValidate"/>
    public static TuningResult<TLabel> Tune<TLabel>(
        Samples samples, IEnumerable<TLabel> labels, RfddlOptions? options = null, IEnumerable<Split>? splits = null,
        Action<SplitResult<TLabel>, RfddlModel<TLabel>>? afterSplit = null,
        IProgress<TrainingProgress>? progress = null, CancellationToken cancellationToken = default)
        where TLabel : notnull =>
        PlanTuning(samples, labels, options, splits).Run(samples, afterSplit, progress, cancellationToken);

    /// <summary>Plans the search that <see cref="Tune"/> makes, so that options can be kept out of it.</summary>
    /// <inheritdoc cref="CrossValidate"/>
    public static TuningPlan<TLabel> PlanTuning<TLabel>(
        Samples samples, IEnumerable<TLabel> labels, RfddlOptions? options = null, IEnumerable<Split>? splits = null)
        where TLabel : notnull
    {
        options ??= new();
        TLabel[] all = labels.ToArray();
        Split[] chosen = SplitsFor(samples, all, splits, options);
        return new(options, Search.StagesFor(options, all, chosen), all, chosen);
    }

    /// <summary>The answers of several evaluations as one, in order. Their samples and groups count as different ones.</summary>
    /// <exception cref="ArgumentException">There are none.</exception>
    public static Evaluation<TLabel> Pool<TLabel>(IEnumerable<Evaluation<TLabel>> evaluations)
        where TLabel : notnull
    {
        Evaluation<TLabel>[] parts = evaluations.ToArray();
        return parts.Length > 0
            ? Evaluation<TLabel>.Pool(parts)
            : throw new ArgumentException("There are no evaluations.", nameof(evaluations));
    }

    private static Split[] SplitsFor<TLabel>(Samples samples, TLabel[] labels, IEnumerable<Split>? splits, RfddlOptions options)
    {
        SampleException.RequireOneLabelEach(samples.Count, labels.Length);
        if (Array.FindIndex(labels, label => label is null) is >= 0 and int row)
            throw new SampleException("its label is null", row);
        if (splits is null && !samples.Groups.IsEmpty)
            return UsualGroupFolds(labels, samples.Groups.ToArray(), options.Seed);
        if (splits is null && labels.Length < UsualFolds)
            throw new SampleException($"{UsualFolds} folds need as many samples, but there are {labels.Length}");
        return splits?.ToArray() ?? Split.Folds(labels, UsualFolds, options.Seed);
    }

    private static Split[] UsualGroupFolds<TLabel>(TLabel[] labels, int[] groups, int seed)
    {
        int groupCount = groups.Max() + 1;
        if (groupCount == 1)
            throw new SampleException("they are all in one group, and cross-validation needs two groups or more");
        Split[] folds = Split.GroupFolds(labels, groups, Math.Min(UsualFolds, groupCount), seed);
        bool TrainsOnOneClass(Split fold) => fold.TrainingRows.DistinctBy(row => labels[row]).Count() == 1;
        if (labels.Distinct().Count() > 1 && folds.Any(TrainsOnOneClass))
            throw new SampleException("leaving a group out leaves only one class to train on, so the classes need more groups");
        return folds;
    }
}
