using System.Text.Json;
using RfddlFast.Cli.Decisions;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Validation;

/// <summary>One class against the rest. Precision and recall are in percent. What cannot be measured is null.</summary>
internal sealed record ClassScore(
    string Label, int Samples, int Found, int FalseAlarms,
    double? Precision, double? Recall, double? RocAuc, double? AveragePrecision);

/// <summary>What an accuracy hides: how each class fares, and what the mistakes cost.</summary>
internal sealed class ClassScores(Evaluation<string> evaluation, CostTable? costs)
{
    private const int MostShown = 20, LongestName = 32;

    private readonly Dictionary<string, int> _sizes = evaluation.Answers.CountBy(answer => answer.Truth).ToDictionary();
    private readonly Dictionary<string, int> _answered = evaluation.Answers.CountBy(answer => answer.Predicted).ToDictionary();

    public Evaluation<string> Evaluation => evaluation;

    public double BalancedPercent => 100 * evaluation.BalancedAccuracy;

    /// <summary>Null without costs.</summary>
    public string? Cost => costs?.Total(evaluation) is double total
        ? $"{total:0.##}, or {total / evaluation.Answers.Length:G4} a sample"
        : null;

    /// <summary>The labels that a sample has or was given, in the model's order.</summary>
    private string[] Present => [.. evaluation.Labels.Where(label => _sizes.ContainsKey(label) || _answered.ContainsKey(label))];

    public ClassScore Of(string label)
    {
        int found = evaluation.Confusion(label, label);
        return new(
            label, _sizes.GetValueOrDefault(label), found, _answered.GetValueOrDefault(label) - found,
            100 * evaluation.Precision(label), 100 * evaluation.Recall(label),
            evaluation.RocAuc(label), evaluation.AveragePrecision(label));
    }

    /// <summary>All the classes, or so many with the lowest recall, and the number that are left out.</summary>
    public (ClassScore[] Shown, int LeftOut) Worst(int most)
    {
        string[] all = Present;
        HashSet<string> worst = [.. all.OrderBy(label => evaluation.Recall(label) ?? 1).Take(most)];
        return ([.. all.Where(worst.Contains).Select(Of)], all.Length - worst.Count);
    }

    /// <summary>Of the known classes that are rare, the one that is missed most. Null where the classes are near equal.</summary>
    public ClassScore? Rare(IEnumerable<string> known) =>
        RareClass.Among(_sizes).Intersect(known).MinBy(evaluation.Recall) is { } label ? Of(label) : null;

    /// <summary>These are notes, since scripts take the accuracy to be all of standard output.</summary>
    public void Write(Terminal terminal, string subject = "")
    {
        terminal.Note($"Balanced accuracy {BalancedPercent:F2} %, log loss {evaluation.LogLoss:F3}{subject}.");
        if (Cost is { } cost)
            terminal.Note($"Cost {cost}.");

        (ClassScore[] shown, int leftOut) = Worst(MostShown);
        int width = Math.Clamp(shown.Max(score => score.Label.Length), "class".Length, LongestName);
        terminal.Note($"{"class".PadRight(width)}  samples  missed  false alarms  recall %  precision %  ROC AUC  avg precision");
        foreach (ClassScore score in shown)
        {
            terminal.Note(
                $"{ClassWording.List([score.Label]).PadRight(width)}  {score.Samples,7}  {score.Samples - score.Found,6}  "
                + $"{score.FalseAlarms,12}  {score.Recall,8:F2}  {score.Precision,11:F2}  {score.RocAuc,7:F4}  "
                + $"{score.AveragePrecision,13:F4}");
        }

        if (leftOut > 0)
            terminal.Note($"These have the lowest recall. --json gives the other {leftOut} too.");
    }

    public void Write(Utf8JsonWriter json)
    {
        double? total = costs?.Total(evaluation);
        json.WriteNumber("balanced_accuracy", BalancedPercent);
        json.WriteNumber("log_loss", evaluation.LogLoss);
        json.WriteNumberOrNull("total_cost", total);
        json.WriteNumberOrNull("mean_cost", total / evaluation.Answers.Length);
        json.WriteObjects("per_class", Present.Select(Of), score =>
        {
            json.WriteString("label", score.Label);
            json.WriteNumber("samples", score.Samples);
            json.WriteNumber("found", score.Found);
            json.WriteNumber("missed", score.Samples - score.Found);
            json.WriteNumber("false_alarms", score.FalseAlarms);
            json.WriteNumberOrNull("precision", score.Precision);
            json.WriteNumberOrNull("recall", score.Recall);
            json.WriteNumberOrNull("roc_auc", score.RocAuc);
            json.WriteNumberOrNull("average_precision", score.AveragePrecision);
        });
    }
}
