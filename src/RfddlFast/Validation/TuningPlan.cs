using System.Collections.Immutable;
using RfddlFast.Validation;

namespace RfddlFast;

/// <summary>The search that <see cref="Rfddl.Tune"/> makes, before it is run. It can be narrowed, and its size read.</summary>
/// <typeparam name="TLabel">The labels' type.</typeparam>
public sealed class TuningPlan<TLabel>
    where TLabel : notnull
{
    private readonly RfddlOptions _start;
    private readonly Change[][] _stages;
    private readonly TLabel[] _labels;
    private readonly Split[] _splits;

    internal TuningPlan(RfddlOptions start, Change[][] stages, TLabel[] labels, Split[] splits)
    {
        _start = start;
        _stages = stages;
        _labels = labels;
        _splits = splits;
    }

    /// <summary>The names of the members of <see cref="RfddlOptions"/> that it varies.</summary>
    public ImmutableArray<string> VariedOptions =>
        [.. _stages.SelectMany(stage => stage).Select(change => change.Option).Distinct()];

    /// <summary>How many models it trains: one for each setting on each split.</summary>
    public int TrainingCount => (1 + _stages.Sum(stage => stage.Length)) * _splits.Length;

    /// <summary>The same plan, with one of the <see cref="VariedOptions"/> kept at its starting value.</summary>
    /// <exception cref="ArgumentException">The plan does not vary that option.</exception>
    public TuningPlan<TLabel> WithFixed(string option)
    {
        if (!VariedOptions.Contains(option))
            throw new ArgumentException($"\"{option}\" is not among the plan's VariedOptions.", nameof(option));
        Change[][] stages = Array.ConvertAll(_stages, stage => Array.FindAll(stage, change => change.Option != option));
        return new(_start, stages, _labels, _splits);
    }

    /// <summary>Runs the search on the samples that it was planned for.</summary>
    /// <inheritdoc cref="Rfddl.CrossValidate"/>
    public TuningResult<TLabel> Run(
        Samples samples, Action<SplitResult<TLabel>, RfddlModel<TLabel>>? afterSplit = null,
        IProgress<TrainingProgress>? progress = null, CancellationToken cancellationToken = default) =>
        Search.Run(_start, _stages, samples, _labels, _splits, afterSplit, progress, cancellationToken);
}
