using System.Runtime.InteropServices;

namespace RfddlFast;

public readonly ref partial struct Samples
{
    /// <summary>Each sample's group, numbered from 0 in order of first appearance. It is empty without groups.</summary>
    public ReadOnlySpan<int> Groups => Facts?.Groups;

    /// <summary>
    /// The same samples, each in a group of near copies: the frames of one video, or the visits of one patient. Training
    /// and cross-validation leave a group out whole, so that their figures hold for new groups. Prediction ignores groups.
    /// </summary>
    /// <param name="groups">A name or number for each sample. A group may hold samples of several classes.</param>
    /// <exception cref="SampleException">A group is null, or their number is not that of the samples.</exception>
    public Samples WithGroups<TGroup>(IEnumerable<TGroup> groups)
        where TGroup : notnull
    {
        ArgumentNullException.ThrowIfNull(groups);
        int[] numbers = Numbered(groups);
        if (numbers.Length != Count)
            throw new SampleException($"there are {Count} samples but {numbers.Length} groups");
        return this with { Facts = (Facts ?? new()) with { Groups = numbers } };
    }

    private static int[] Numbered<TGroup>(IEnumerable<TGroup> groups)
        where TGroup : notnull
    {
        Dictionary<TGroup, int> known = [];
        List<int> numbers = [];
        foreach (TGroup group in groups)
        {
            if (group is null)
                throw new SampleException("its group is null", numbers.Count);
            ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(known, group, out bool isKnown);
            if (!isKnown)
                number = known.Count - 1;
            numbers.Add(number);
        }

        return [.. numbers];
    }

    private SampleFacts? FactsOf(int[] rows) =>
        Facts is { Groups: { } groups } ? Facts with { Groups = Numbered(rows.Select(row => groups[row])) } : Facts;
}
