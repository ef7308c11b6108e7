namespace RfddlFast.Native;

/// <summary>rfddl_metrics. New fields go at the end.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly struct Metrics(Evaluation<string> evaluation)
{
    public readonly double Accuracy = evaluation.Accuracy;
    public readonly double BalancedAccuracy = evaluation.BalancedAccuracy;
    public readonly double LogLoss = evaluation.LogLoss;
}

/// <summary>rfddl_class_metrics. It lies in arrays, so it never grows.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly struct ClassMetrics(Evaluation<string> evaluation, string label)
{
    public readonly double Recall = evaluation.Recall(label) ?? Summary.Unknown;
    public readonly double Precision = evaluation.Precision(label) ?? Summary.Unknown;
    public readonly double RocAuc = evaluation.RocAuc(label) ?? Summary.Unknown;
    public readonly double AveragePrecision = evaluation.AveragePrecision(label) ?? Summary.Unknown;
}
