using static RfddlFast.Experiments.Running.Contenders;

namespace RfddlFast.Experiments.Studies;

/// <summary>Fig. 11, and Tables XI and XII.</summary>
internal sealed class Noise()
    : Sweep(
        "noise",
        Noisy("coil20", 0, 2, 8, 50, 100, 500),
        Noisy("eth80", 0, 2, 8, 50, 100, 500),
        Noisy("umist", 0, 50, 100, 200, 300, 400, 500))
{
    private const string Text = "Training and test images get the same variance, on pixels from 0 to 255.";

    public override void Write(Ledger ledger, ResultsPage page)
    {
        Draw(ledger, page, "Gaussian noise", Text, hardest: ^1);

        IEnumerable<bool> Wins(Entrant ours, Func<Course, Entrant, double[]> bySplit) =>
            Courses.Select(course => Standing.Of(ours, Compared, entrant => bySplit(course, entrant)).Lead.Wins);
        double[] Last(Course course, Entrant entrant) => ledger.Over(course.Steps[^1].Setting, entrant);
        double[] Changes(Course course, Entrant entrant) => course.Changes(ledger, entrant);
        page.Claim(
            "RFDDL-e wins against every compared method at variance 500",
            Titles,
            Wins(OursPrinted, Last),
            Wins(Ours, Last));
        page.Claim(
            "That noise costs RFDDL-e less than every compared method",
            Titles,
            Wins(OursPrinted, Changes),
            Wins(Ours, Changes));
    }

    private static Course Noisy(string protocol, params double[] variances) =>
        Course.Of(protocol, "variance", protocol, Damage.Gaussian, variances);
}
