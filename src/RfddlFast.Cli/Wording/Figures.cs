namespace RfddlFast.Cli.Wording;

/// <summary>Accuracies as the command shows them: in percent.</summary>
internal static class Figures
{
    public static double Percent(this Evaluation<string> evaluation) => 100.0 * evaluation.Correct / evaluation.Answers.Length;
}
