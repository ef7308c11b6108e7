using RfddlFast.Cli.Charts;
using RfddlFast.Cli.Validation;

namespace RfddlFast.Cli.Reports;

/// <summary>Each class against the rest: its figures, and its curves over all thresholds.</summary>
internal static class ClassSections
{
    private const int MostListed = 40;

    // A curve keeps a point when it lies this far from the last one kept, which is about a pixel.
    private const double FinestStep = 0.003;

    private static readonly string[] Inks = [Colours.Ink, Colours.Alert, "#3c8d54", "#8456b0", "#a8830c", "#2c9aa3"];
    private static readonly Pen Chance = new("#8a94a0", 1.2, "5 4");

    public static void AddTo(Page page, ClassScores scores)
    {
        (ClassScore[] listed, int leftOut) = scores.Worst(MostListed);
        AddTable(page, listed, leftOut);

        // Of two classes, each curve says what the other does, so the smaller class has it.
        ClassScore[] ranked = Array.FindAll(listed, score => score.RocAuc is not null);
        ClassScore[] drawn = ranked.Length == 2
            ? [ranked.MinBy(score => score.Samples)!]
            : [.. ranked.OrderBy(score => score.AveragePrecision).Take(Inks.Length)];
        if (drawn.Length > 0)
            AddCurves(page, scores.Evaluation, drawn, isCut: drawn.Length > 1 && drawn.Length < ranked.Length);
    }

    public static void AddRefusals(Page page, OneClassScore score)
    {
        if (score.RocAuc is not double area)
            return;

        var plot = new Plot(new("known samples refused", 0, 1, 0.2), new("strangers refused", 0, 1, 0.2));
        plot.Line([(0, 0), (1, 1)], Chance);
        plot.Line(Thin(score.Curve));
        (TurnedAway known, TurnedAway strangers) = (score.Refused.Known, score.Refused.Unknown);
        double share = score.Refused.Share;
        plot.Dot((double)known.Rejected / known.Total, (double)strangers.Rejected / strangers.Total, 5, $"--reject {share}");
        page.Section("ROC curve", $"What each --reject refuses. The dot is {share}. The area is {area:F4}.", plot.Draw());
    }

    private static void AddTable(Page page, ClassScore[] listed, int leftOut)
    {
        var table = Markup.Of($"<table><tr><th>class</th><th>samples</th><th>missed</th><th>false alarms</th><th>recall %</th>");
        table.Add($"<th>precision %</th><th>ROC AUC</th><th>average precision</th></tr>");
        foreach (ClassScore score in listed)
        {
            table.Add($"<tr><td class=\"text\">{score.Label}</td><td>{score.Samples}</td><td>{score.Samples - score.Found}</td>");
            table.Add($"<td>{score.FalseAlarms}</td><td>{score.Recall:F1}</td><td>{score.Precision:F1}</td>");
            table.Add($"<td>{score.RocAuc:F4}</td><td>{score.AveragePrecision:F4}</td></tr>");
        }

        string cut = leftOut > 0 ? $" These have the lowest recall, and {leftOut} others are left out." : "";
        page.Section(
            "Each class against the rest",
            $"The last two figures hold over all thresholds, so no decision rule changes them.{cut}",
            table.Add($"</table>"),
            wide: true);
    }

    private static void AddCurves(Page page, Evaluation<string> evaluation, ClassScore[] drawn, bool isCut)
    {
        var roc = new Plot(new("false positive rate", 0, 1, 0.2), new("recall", 0, 1, 0.2));
        var precision = new Plot(new("recall", 0, 1, 0.2), new("precision", 0, 1, 0.2));
        var legend = Markup.Of($"<div class=\"legend\">");
        roc.Line([(0, 0), (1, 1)], Chance);
        foreach ((ClassScore score, string ink) in drawn.Zip(Inks))
        {
            var curve = evaluation.Curve(score.Label);
            roc.Line(Thin([(0, 0), .. curve.Select(point => (point.FalsePositiveRate, point.Recall))]), new(ink, 1.6));
            precision.Line(Thin([.. curve.Select(point => (point.Recall, point.Precision))]), new(ink, 1.6));

            double recall = (double)score.Found / score.Samples;
            roc.Dot((double)score.FalseAlarms / (evaluation.Answers.Length - score.Samples), recall, 5, $"{score.Label}", ink);
            if (score.Precision is double percent)
                precision.Dot(recall, percent / 100, 5, $"{score.Label}", ink);
            legend.Add($"<span><i style=\"background:{ink}\"></i>{score.Label}</span>");
        }

        legend.Add($"</div>");
        string cut = isCut ? " These classes have the lowest average precision." : "";
        page.Section(
            "ROC curve",
            $"What a lower threshold finds, against the false alarms. A dot marks the model's answers.{cut}",
            Markup.Of($"{roc.Draw()}{legend}"));
        page.Section(
            "Precision and recall",
            $"How many of a class's answers are right, as more of it is found. A dot marks the model's answers.{cut}",
            Markup.Of($"{precision.Draw()}{legend}"));
    }

    private static List<(double X, double Y)> Thin(List<(double X, double Y)> points)
    {
        List<(double X, double Y)> kept = [points[0]];
        foreach ((double x, double y) in points)
        {
            if (Math.Abs(x - kept[^1].X) + Math.Abs(y - kept[^1].Y) >= FinestStep)
                kept.Add((x, y));
        }

        return [.. kept, points[^1]];
    }
}
