using static RfddlFast.Experiments.Running.Contenders;

namespace RfddlFast.Experiments.Studies;

/// <summary>Fig. 10.</summary>
internal sealed class DictionarySize()
    : Sweep("dictionary", Sizes("umist", 1, 2, 3, 4, 5), Sizes("eth80", 2, 4, 6, 8, 10), Sizes("tdt2", 2, 4, 6, 8, 10))
{
    public override void Write(Ledger ledger, ResultsPage page)
    {
        Draw(ledger, page, "Dictionary size", "Methods with no dictionary have flat lines.", hardest: 0);
        IEnumerable<bool> Rises(Entrant ours) => Courses.Select(course =>
            Lead.Of(ledger.Over(course.Steps[^1].Setting, ours), ledger.Over(course.Steps[0].Setting, ours)).Wins);
        page.Claim("RFDDL-e's largest dictionary wins against its smallest", Titles, Rises(OursPrinted), Rises(Ours));
    }

    private static Course Sizes(string protocol, params int[] sizes) =>
        new(protocol, "atoms for each class", [.. sizes.Select(size => ((double)size, new Setting(protocol, Atoms: size)))]);
}
