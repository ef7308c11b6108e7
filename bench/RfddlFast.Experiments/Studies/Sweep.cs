using static RfddlFast.Experiments.Running.Contenders;

namespace RfddlFast.Experiments.Studies;

/// <summary>One chart: the settings along its axis.</summary>
internal sealed record Course(string Title, string Axis, (double Level, Setting Setting)[] Steps)
{
    public static Course Of(string title, string axis, string protocol, Damage damage, params double[] levels) =>
        new(title, axis, [.. levels.Select(level => (level, level == 0 ? new Setting(protocol) : new(protocol, damage, level)))]);

    public double[] Means(Ledger ledger, Entrant entrant) =>
        Array.ConvertAll(Steps, step => ledger.Over(step.Setting, entrant).Average());

    /// <summary>From the first step to the last, in points.</summary>
    public double Change(Ledger ledger, Entrant entrant) => Means(ledger, entrant)[^1] - Means(ledger, entrant)[0];
}

/// <summary>Every method's accuracy while one thing changes.</summary>
internal abstract class Sweep(string name, params Course[] courses) : Study(name)
{
    private const int Splits = 3;

    public override IEnumerable<Job> Jobs =>
        courses
            .SelectMany(course => course.Steps)
            .Select(step => step.Setting)
            .Distinct()
            .SelectMany(setting => Contest(setting, _ => Splits));

    protected Course[] Courses => courses;

    protected string Titles => string.Join(", ", courses.Select(course => course.Title));

    /// <summary>Writes the section's opening, its charts, and who leads at the hardest step.</summary>
    protected void Draw(Ledger ledger, ResultsPage page, string heading, string text, Index hardest)
    {
        page.Section(
            heading,
            $"{text}\nEach figure is the mean of {Splits} splits, and the rivals choose their parameters anew each time.");
        page.Chart(Name, heading, Drawing.Compose(courses.Select(Chart), 3, All.Select(entrant => entrant.Name)));
        page.Table(["at the hardest step", Ours.Name, "best compared method", "best control"], courses.Select(Leaders));

        Panel Chart(Course course)
        {
            IEnumerable<double> levels = course.Steps.Select(step => step.Level);
            return Graph.Lines(
                course.Title,
                course.Axis,
                "accuracy, %",
                [.. All.Select(entrant => (entrant.Name, levels.Zip(course.Means(ledger, entrant)).ToArray()))]);
        }

        string[] Leaders(Course course)
        {
            double Mean(Entrant entrant) => course.Means(ledger, entrant)[hardest];
            string Best(Entrant[] entrants) => $"{entrants.MaxBy(Mean)!.Name} {entrants.Max(Mean):F1}";
            return
            [
                $"{course.Title}, {course.Axis}: {course.Steps[hardest].Level}",
                $"{Mean(Ours):F1}",
                Best(Compared),
                Best(Controls),
            ];
        }
    }
}
