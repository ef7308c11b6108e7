namespace RfddlFast;

/// <summary>How one class fares against the rest if it is answered wherever its probability reaches a threshold.</summary>
/// <param name="Threshold">The least probability.</param>
/// <param name="Recall">The share of the class's samples that reach it: the true positive rate.</param>
/// <param name="Precision">The class's share of the samples that reach it.</param>
/// <param name="FalsePositiveRate">The share of the other classes' samples that reach it.</param>
public readonly record struct OperatingPoint(float Threshold, double Recall, double Precision, double FalsePositiveRate);
