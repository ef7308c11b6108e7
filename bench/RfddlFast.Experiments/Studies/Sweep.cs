using static RfddlFast.Experiments.Running.Contenders;

namespace RfddlFast.Experiments.Studies;

/// <summary>One chart: the settings along its axis.</summary>
internal sealed record Course(string Title, string Axis, (double Level, Setting Setting)[] Steps)
{
    public static Course Of(string title, string axis, string protocol, Damage damage, params double[] levels) =>
        new(title, axis, [.. levels.Select(level => (level, level == 0 ? new Setting(protocol) : new(protocol, damage, level)))]);

    public double[] Means(Ledger ledger, Entrant entrant) =>
        Array.ConvertAll(Steps, step => ledger.Over(step.Setting, entrant).Average());

    /// <summary>From the first step to the last, in points, for each split.</summary>
    public double[] Changes(Ledger ledger, Entrant entrant) =>
        [.. ledger.Over(Steps[^1].Setting, entrant).Zip(ledger.Over(Steps[0].Setting, entrant), (last, first) => last - first)];
}

/// <summary>Every method's accuracy while one thing changes.</summary>
internal abstract class Sweep(string name, params Course[] courses) : Study(name)
{
    private const int Splits = 5;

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
        page.Table(
            ["at the hardest step", Ours.Name, "against the fifteen", Direct.Name, "against all eighteen"],
            courses.Select(Standings));

        Svg Chart(Course course)
        {
            IEnumerable<double> levels = course.Steps.Select(step => step.Level);
            return Graph.Lines(
                course.Title,
                course.Axis,
                "accuracy, %",
                [.. All.Select(entrant => (entrant.Name, levels.Zip(course.Means(ledger, entrant)).ToArray()))]);
        }

        string[] Standings(Course course)
        {
            (double level, Setting setting) = course.Steps[hardest];
            return
            [
                $"{course.Title}, {course.Axis}: {level}",
                $"{ledger.Over(setting, Ours).Average():F1}",
                $"{Standing.Of(Ours, Compared, ledger, setting)}",
                $"{ledger.Over(setting, Direct).Average():F1}",
                $"{Standing.Of(Direct, Others, ledger, setting)}",
            ];
        }
    }
}
