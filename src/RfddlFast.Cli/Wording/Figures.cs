namespace RfddlFast.Cli.Wording;

/// <summary>Accuracies as the command shows them: in percent, with their standard errors in points.</summary>
internal static class Figures
{
    /// <summary>What stands above <see cref="InColumns"/>.</summary>
    public const string Heading = "accuracy %     ±";

    public static double Percent(this Evaluation<string> evaluation) => 100.0 * evaluation.Correct / evaluation.Answers.Length;

    public static double? ErrorInPoints(this Evaluation<string> evaluation) => 100 * evaluation.StandardError;

    /// <summary>As in "93.10 % ± 1.2".</summary>
    public static string WithError(this Evaluation<string> evaluation) =>
        WithError(evaluation.Percent(), evaluation.ErrorInPoints());

    public static string WithError(double percent, double? points) =>
        points is null ? $"{percent:F2} %" : $"{percent:F2} % ± {Points(points)}";

    public static string InColumns(this Evaluation<string> evaluation) =>
        $"{evaluation.Percent(),10:F2}  {Points(evaluation.ErrorInPoints()),4}";

    /// <summary>An error too small for one decimal gets a second, and none is shown as zero.</summary>
    private static string Points(double? points) => points switch
    {
        null => "",
        double small and < 0.095 => $"{Math.Max(small, 0.01):F2}",
        _ => $"{points:F1}",
    };
}
