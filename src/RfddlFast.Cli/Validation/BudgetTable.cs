using System.Text.Json;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Validation;

/// <summary>What tune found for each budget.</summary>
/// <param name="Trials">By rising budget.</param>
/// <param name="Folds">The number that the accuracy was cross-validated on, or null.</param>
internal sealed record BudgetTable(BudgetTrial[] Trials, int? Folds)
{
    /// <summary>The smallest model within a standard error of the most accurate. Null if no accuracy is known.</summary>
    public BudgetTrial? Suggested => Trials.MaxBy(trial => trial.Accuracy) is { Accuracy: double most } best
        ? Trials.Where(trial => trial.Accuracy >= most - (best.Error ?? 0)).MinBy(trial => trial.Size)
        : null;

    public string Method => Folds is int folds
        ? $"The accuracy is cross-validated on {folds} folds, and ± is its standard error."
        : "Each accuracy is of the rows that its training held out, ± a standard error. --folds tests all on the same rows.";

    public string Verdict => Suggested is { } trial
        ? $"The smallest model within a standard error of the most accurate is that of {trial.Budget}."
        : "There are too few samples to hold any out.";

    public void Write(TextWriter text)
    {
        WriteRow("row", "budget", "size", "held out", "ns a label", "model");
        foreach ((int index, BudgetTrial each) in Trials.Index())
        {
            string time = $"{each.LabelNanoseconds:F0}";
            WriteRow($"{index + 1}", $"{each.Budget}", Sizes.Rounded(each.Size), each.AccuracyText, time, each.Description);
        }

        text.WriteLine(Method);
        text.WriteLine(Verdict);

        void WriteRow(string row, string budget, string size, string accuracy, string time, string model) =>
            text.WriteLine($"{row,3}{budget,11}{size,10}{accuracy,17}{time,12}  {model}");
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteNumberOrNull("folds", Folds);
        json.WriteString("suggested", Suggested?.Budget.ToString());
        json.WriteObjects("tried", Trials, each =>
        {
            json.WriteString("budget", $"{each.Budget}");
            json.WriteNumberOrNull("max_size", each.Budget.Bytes);
            json.WriteNumber("size", each.Size);
            json.WriteNumberOrNull("accuracy", each.Accuracy);
            json.WriteNumberOrNull("standard_error", each.Error);
            json.WriteNumber("label_ns", each.LabelNanoseconds);
            ModelSummary.WriteChoices(json, each.Model.Direct!);
            json.WriteBoolean("learned_anchors", each.Model.Direct!.HasLearnedAnchors);
        });
    }
}
