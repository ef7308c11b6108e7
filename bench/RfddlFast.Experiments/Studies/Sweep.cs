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
        string details = page.Details(
            Name,
            ["data", "axis", "level", "method", "accuracy", "paper"],
            from course in courses
            from step in course.Steps
            from entrant in All
            let accuracy = ledger.Over(step.Setting, entrant).Average()
            let paper = Paper.Accuracy(step.Setting, entrant.Name)
            select (string[])[course.Title, course.Axis, $"{step.Level}", entrant.Name, $"{accuracy:F1}", $"{paper:F1}"]);
        page.Section(
            heading,
            $"""
            {text}
            At the hardest step of [{Splits} splits]({details}), RFDDL-e against the fifteen {Tally(Ours, Compared)}.
            Direct against all eighteen {Tally(Direct, Others)}.
            """);
        page.Chart(Name, heading, Drawing.Compose(courses.Select(Chart), 3, All.Select(entrant => entrant.Name)));

        string Tally(Entrant ours, Entrant[] rivals) => Standing.Tally(
            courses.Select(course => (course.Title, Standing.Of(ours, rivals, ledger, course.Steps[hardest].Setting))));

        Svg Chart(Course course)
        {
            IEnumerable<double> levels = course.Steps.Select(step => step.Level);
            return Graph.Lines(
                course.Title,
                course.Axis,
                "accuracy, %",
                [.. All.Select(entrant => (entrant.Name, levels.Zip(course.Means(ledger, entrant)).ToArray()))]);
        }
    }
}
