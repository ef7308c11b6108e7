using RfddlFast.Cli.Charts;

namespace RfddlFast.Cli.Reports;

/// <summary>How training went, and how far the answers can be trusted.</summary>
internal static class QualitySections
{
    private const int Bins = 10;

    public static void AddConvergence(Page page, IReadOnlyList<IReadOnlyList<double>> runs)
    {
        var plot = new Plot(
            Axis.Over("iteration", [0, runs.Max(run => run.Count)], leastStep: 1),
            Axis.Over("objective", runs.SelectMany(run => run).DefaultIfEmpty()));
        foreach (IReadOnlyList<double> run in runs)
            plot.Line(run.Select((value, index) => (index + 1.0, value)));
        foreach ((int index, double value) in runs.Count == 1 ? runs[0].Index() : [])
            plot.Dot(index + 1, value, 3, $"iteration {index + 1}: {value:G6}");
        page.Section(
            "Convergence",
            $"What training minimises, after each iteration{(runs.Count > 1 ? ", for each split" : "")}.",
            plot.Draw());
    }

    public static void AddReliability(Page page, Evaluation<string> outcomes)
    {
        var plot = new Plot(new("probability given", 0, 1, 0.2), new("share that was right", 0, 1, 0.2));
        var bins = outcomes
            .Answers.GroupBy(answer => Math.Min(Bins - 1, (int)(answer.Probability * Bins)))
            .OrderBy(bin => bin.Key)
            .Select(bin =>
                (
                    Said: bin.Average(answer => (double)answer.Probability),
                    Right: bin.Average(answer => answer.IsRight ? 1.0 : 0),
                    Count: bin.Count()))
            .ToList();
        plot.Line([(0, 0), (1, 1)], new("#8a94a0", 1.6, "5 4"));
        plot.Line(bins.Select(bin => (bin.Said, bin.Right)));
        foreach ((double said, double right, int count) in bins)
        {
            plot.Dot(
                said,
                right,
                2.5 + 7 * Math.Sqrt((double)count / outcomes.Answers.Length),
                $"{count} samples: {said:F2} given, {right:F2} right");
        }

        double gap = 100 * bins.Sum(bin => bin.Count * Math.Abs(bin.Said - bin.Right)) / outcomes.Answers.Length;
        string caution = outcomes.IsCalibrated ? "" : " These probabilities are not calibrated.";
        page.Section(
            "Reliability of the probabilities",
            $"Honest ones lie on the dashed line. The mean gap is {gap:F1} points.{caution}",
            plot.Draw());
    }

    public static void AddRecall(Page page, Evaluation<string> outcomes)
    {
        var bars = Markup.Of($"<div class=\"recall\">");
        var classes = outcomes
            .Answers.GroupBy(answer => answer.Truth)
            .Select(members => (Name: members.Key, Right: members.Count(answer => answer.IsRight), Total: members.Count()));
        foreach ((string name, int right, int total) in classes.OrderBy(each => (double)each.Right / each.Total))
        {
            double percent = 100.0 * right / total;
            bars.Add($"<div><b title=\"{name}\">{name}</b><u><i style=\"width:{percent:F1}%\"></i></u><span>{percent:F1} % ");
            bars.Add($"<small>of {total}</small></span></div>");
        }

        page.Section("Recall", $"The share of each class that was found, worst first.", bars.Add($"</div>"), wide: true);
    }
}
