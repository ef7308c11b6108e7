using System.Collections.Immutable;

namespace RfddlFast;

/// <summary>What a <see cref="DecisionPolicy"/> was chosen for.</summary>
public enum DecisionGoal
{
    /// <summary>The least cost of mistakes.</summary>
    Costs,

    /// <summary>The best precision at which one class keeps a recall.</summary>
    MinRecall,

    /// <summary>The best recall at which one class keeps a precision.</summary>
    MinPrecision,

    /// <summary>Nothing: the threshold was given.</summary>
    Threshold,
}

/// <summary>
/// How a model turns probabilities into a label, where that is not the likeliest class. With a <see cref="ClassIndex"/>, it
/// answers that class if its probability reaches the <see cref="Threshold"/>, and otherwise the likeliest of the others.
/// Without one, it answers the first class with the least expected cost.
/// </summary>
public sealed record DecisionPolicy
{
    internal DecisionPolicy(DecisionGoal goal) => Goal = goal;

    /// <summary>What it was chosen for.</summary>
    public DecisionGoal Goal { get; internal init; }

    /// <summary>The place among the model's labels of the class that has a threshold. Null for costs of many classes.</summary>
    public int? ClassIndex { get; internal init; }

    /// <summary>The probability from which that class is answered.</summary>
    public float? Threshold { get; internal init; }

    /// <summary>The least recall or precision that was asked for. Null for the other goals.</summary>
    public double? Target { get; internal init; }

    /// <summary>That class's recall on the held-out samples that chose the threshold. Null if none did.</summary>
    public double? HeldOutRecall { get; internal init; }

    /// <summary>Its precision there.</summary>
    public double? HeldOutPrecision { get; internal init; }

    /// <summary>A row for each true class, with the cost of each answer, in the labels' order. Empty for other goals.</summary>
    public ImmutableArray<double> Costs { get; internal init; } = [];
}
