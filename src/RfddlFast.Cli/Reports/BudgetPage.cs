using RfddlFast.Cli.Charts;
using RfddlFast.Cli.Validation;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Reports;

/// <summary>The report of tune --budgets: accuracy against size, and against a label's time.</summary>
internal static class BudgetPage
{
    // Numbers nearer than this, in pixels, would run into each other.
    private const double NearestNumbers = 14;

    public static Page Of(BudgetTable table, Dataset data, string dataPath)
    {
        var page = new Page("Budgets", Path.GetFileName(Path.TrimEndingDirectorySeparator(dataPath)));
        if (table.Suggested is { } suggested)
        {
            page.Fact("Suggested budget", $"{suggested.Budget}");
            page.Fact("Its held-out accuracy", $"{suggested.AccuracyText}");
            page.Section(
                "Accuracy against size",
                $"The numbers are the table's rows, and the suggested one is red. A bar is a standard error each way.",
                Chart(table, "the file's size", trial => trial.Size, Sizes.Rounded));
            page.Section(
                "Accuracy against a label's time",
                $"The time was measured on one thread of the machine that trained, with the model in its caches.",
                Chart(table, "a label's time", trial => trial.LabelNanoseconds, Time));
        }

        page.Fact("Samples", $"{data.Count:N0}");
        page.Fact("Features", $"{data.FeatureCount:N0}");
        page.Section("The models", $"{table.Method} {table.Verdict}", Rows(table), wide: true);
        return page;
    }

    private static string Time(double nanoseconds) =>
        nanoseconds < 999.5 ? $"{nanoseconds:F0} ns" : $"{nanoseconds / 1e3:0.#} µs";

    private static Markup Chart(BudgetTable table, string title, Func<BudgetTrial, double> cost, Func<double, string> name)
    {
        double Across(BudgetTrial trial) => Math.Log10(Math.Max(cost(trial), 1));

        BudgetTrial[] known = [.. table.Trials.Where(trial => trial.Accuracy is not null).OrderBy(Across)];
        var across = Axis.Over($"{title}, on a log scale", known.Select(Across), leastStep: 1);
        var up = Axis.Over("held-out accuracy, %", known.SelectMany(trial => new[] { Low(trial), High(trial) }));
        var plot = new Plot(across with { NameTick = tick => name(Math.Pow(10, tick)) }, up, height: 320);
        plot.Line(known.Select(trial => (Across(trial), trial.Accuracy!.Value)), new(Colours.Faint, Dashes: "3 3"));
        List<(double X, double Y, string Rows)> numbers = [];
        foreach (BudgetTrial trial in known)
        {
            (double x, double y) = (Across(trial), trial.Accuracy!.Value);
            string colour = trial == table.Suggested ? Colours.Alert : Colours.Ink;
            plot.Line([(x, Low(trial)), (x, High(trial))], new(colour));
            plot.Dot(x, y, 4, $"{trial.Budget}: {trial.AccuracyText}, {name(cost(trial))}", colour);
            AddNumber(numbers, plot.X(x), plot.Y(y), Array.IndexOf(table.Trials, trial) + 1);
        }

        foreach ((double x, double y, string rows) in numbers)
            plot.Svg.Text(x + 6, y + 14, rows);
        return plot.Draw();
    }

    private static void AddNumber(List<(double X, double Y, string Rows)> numbers, double x, double y, int row)
    {
        int near = numbers.FindIndex(other => double.Hypot(other.X - x, other.Y - y) < NearestNumbers);
        if (near < 0)
            numbers.Add((x, y, $"{row}"));
        else
            numbers[near] = (x, y, $"{numbers[near].Rows}, {row}");
    }

    private static double Low(BudgetTrial trial) => Math.Max(0, trial.Accuracy!.Value - (trial.Error ?? 0));

    private static double High(BudgetTrial trial) => Math.Min(100, trial.Accuracy!.Value + (trial.Error ?? 0));

    private static Markup Rows(BudgetTable table)
    {
        var rows = Markup.Of($"<table><tr><th>row</th><th>budget</th><th>size</th><th>held-out accuracy</th>");
        rows.Add($"<th>a label</th><th>model</th></tr>");
        foreach ((int index, BudgetTrial trial) in table.Trials.Index())
        {
            rows.Add($"<tr class=\"{(trial == table.Suggested ? "chosen" : "")}\"><td>{index + 1}</td><td>{trial.Budget}</td>");
            rows.Add($"<td>{Sizes.Rounded(trial.Size)}</td><td>{trial.AccuracyText}</td>");
            rows.Add($"<td>{Time(trial.LabelNanoseconds)}</td><td class=\"text\">{trial.Description}</td></tr>");
        }

        return rows.Add($"</table>");
    }
}
