using System.Collections.Immutable;

namespace RfddlFast;

/// <summary>A training sample that a model holds as an anchor.</summary>
/// <param name="Row">Its place among the training samples, counted from 0. Those of updates follow on.</param>
/// <param name="Label">Its label.</param>
/// <param name="Similarity">To the explained sample: 1 for the same, and falling toward 0.</param>
public readonly record struct Neighbour<TLabel>(int Row, TLabel Label, double Similarity);

/// <summary>Why a model gives a sample its score for one label.</summary>
/// <typeparam name="TLabel">The labels' type.</typeparam>
public sealed class Explanation<TLabel>
{
    internal Explanation(TLabel label) => Label = label;

    /// <summary>The label that is explained.</summary>
    public TLabel Label { get; }

    /// <summary>
    /// The sample's raw score for it. A model of one class has minus the distance from the nearest anchor, in units of the
    /// usual distance between two training samples.
    /// </summary>
    public double Score { get; internal init; }

    /// <summary>The score of the mean training sample. It is that of zero where a model has not kept the mean.</summary>
    public double Baseline { get; internal init; }

    /// <summary>
    /// For each of the sample's values, how far it moves the score: above 0 for the label, and below against. With the
    /// baseline, they add up to the score.
    /// </summary>
    public ImmutableArray<double> Contributions { get; internal init; }

    /// <summary>Up to five anchors, the nearest first. It is empty unless the anchors are training samples.</summary>
    public ImmutableArray<Neighbour<TLabel>> Neighbours { get; internal init; }
}
