using System.Runtime.InteropServices;

namespace RfddlFast;

/// <summary>A group for each of some samples, numbered once, so that attaching them to the samples again costs nothing.</summary>
public sealed class SampleGroups
{
    private SampleGroups(int[] numbers) => Numbers = numbers;

    /// <summary>Each sample's group, numbered from 0 in order of first appearance.</summary>
    internal int[] Numbers { get; }

    /// <summary>Numbers the groups, given a name or number for each sample.</summary>
    /// <exception cref="SampleException">A group is null.</exception>
    public static SampleGroups From<TGroup>(IEnumerable<TGroup> groups)
        where TGroup : notnull
    {
        ArgumentNullException.ThrowIfNull(groups);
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

        return new([.. numbers]);
    }
}
