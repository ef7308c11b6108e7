using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>The atoms' classes: each run of atoms as the place of its label and its length.</summary>
internal sealed class AtomClassNote() : Note("rfddl.atom-classes")
{
    protected override string? Format(ModelContent content) => content is DictionaryContent { AtomRuns: [_, ..] runs }
        ? string.Join(' ', Array.ConvertAll(runs, run => FormattableString.Invariant($"{run.Class}x{run.Count}")))
        : null;

    protected override ModelContent? Apply(ModelContent content, string text)
    {
        if (content is not DictionaryContent dictionary)
            return null;

        List<AtomRun> runs = [];
        long atoms = 0;
        foreach (string run in text.Split(' '))
        {
            if (run.Split('x') is not [string place, string length] || !IsCount(place, out int j)
                || !IsCount(length, out int count) || j >= dictionary.Embedding.ClassCount)
            {
                return null;
            }

            runs.Add(new(j, count));
            atoms += count;
        }

        return atoms == dictionary.AtomCount ? dictionary with { AtomRuns = [.. runs] } : null;
    }
}
