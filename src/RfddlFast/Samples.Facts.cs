namespace RfddlFast;

public readonly ref partial struct Samples
{
    /// <summary>Each sample's group, numbered from 0 in order of first appearance. It is empty without groups.</summary>
    public ReadOnlySpan<int> Groups => Facts?.Groups;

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

    internal SampleFacts? FactsOf(int[] rows) => Facts is { Groups: { } groups }
        ? Facts with { Groups = SampleGroups.From(rows.Select(row => groups[row])).Numbers }
        : Facts;
}
