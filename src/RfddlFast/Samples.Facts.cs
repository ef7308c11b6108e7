namespace RfddlFast;

public readonly ref partial struct Samples
{
    /// <summary>Each sample's group, numbered from 0 in order of first appearance. It is empty without groups.</summary>
    public ReadOnlySpan<int> Groups => Facts?.Groups;

    /// <summary>How much each sample counts in training. It is empty where all count once.</summary>
    public ReadOnlySpan<double> Weights => Facts?.Weights;

    /// <summary>How a sample's values lie as a picture or a signal. It is null for plain vectors.</summary>
    public SampleShape? Shape => Facts?.Shape;

    /// <summary>
    /// The same samples, each in a group of near copies: the frames of one video, or the visits of one patient. Training
    /// and cross-validation leave a group out whole, so that their figures hold for new groups. Prediction ignores groups.
    /// </summary>
    /// <param name="groups">A name or number for each sample. A group may hold samples of several classes.</param>
    /// <exception cref="SampleException">A group is null, or their number is not that of the samples.</exception>
    public Samples WithGroups<TGroup>(IEnumerable<TGroup> groups)
        where TGroup : notnull => WithGroups(SampleGroups.From(groups));

    /// <summary>The same samples, in groups that are already numbered.</summary>
    /// <exception cref="SampleException">Their number is not that of the samples.</exception>
    public Samples WithGroups(SampleGroups groups)
    {
        ArgumentNullException.ThrowIfNull(groups);
        if (groups.Numbers.Length != Count)
            throw new SampleException($"there are {Count} samples but {groups.Numbers.Length} groups");
        return this with { Facts = (Facts ?? new()) with { Groups = groups.Numbers } };
    }

    /// <summary>The same samples, as pictures or signals. <see cref="RfddlOptions.Best"/> learns features from those.</summary>
    /// <exception cref="SampleException">The shape has another number of values than a sample.</exception>
    public Samples WithShape(SampleShape shape)
    {
        if (shape.ValueCount != FeatureCount || FeatureCount == 0)
            throw new SampleException($"they have {FeatureCount} features, but {shape} has {shape.ValueCount}");
        return this with { Facts = (Facts ?? new()) with { Shape = shape } };
    }

    /// <summary>
    /// The same samples, each counting in training as that many copies of it, which are left out together. A weight of 0 leaves
    /// a sample out. The schemes with a dictionary take only whole weights. Prediction, evaluation and audits ignore weights.
    /// </summary>
    /// <exception cref="SampleException">A weight is negative or not finite, or there is not one for each sample.</exception>
    public Samples WithWeights(scoped ReadOnlySpan<double> weights)
    {
        if (weights.Length != Count)
            throw new SampleException($"there are {Count} samples but {weights.Length} weights");
        for (int row = 0; row < weights.Length; row++)
        {
            if (!(double.IsFinite(weights[row]) && weights[row] >= 0))
            {
                throw new SampleException(
                    FormattableString.Invariant($"its weight is {weights[row]}, and must be a finite number, 0 or more"), row);
            }
        }

        return this with { Facts = (Facts ?? new()) with { Weights = weights.ToArray() } };
    }

    internal SampleFacts? FactsOf(int[] rows) => Facts is not { } facts ? null : facts with
    {
        Groups = facts.Groups is { } groups ? SampleGroups.From(rows.Select(row => groups[row])).Numbers : null,
        Weights = facts.Weights is { } weights ? Array.ConvertAll(rows, row => weights[row]) : null,
    };
}
