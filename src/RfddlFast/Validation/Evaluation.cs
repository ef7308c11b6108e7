using System.Collections.Immutable;
using RfddlFast.Inference;
using RfddlFast.Model;
using RfddlFast.Validation;

namespace RfddlFast;

/// <summary>What a model answered for one labelled sample.</summary>
/// <param name="Truth">The sample's own label.</param>
/// <param name="Predicted">The model's label.</param>
/// <param name="Probability">The probability that the model gave its own label.</param>
/// <param name="ProbabilityOfTruth">The probability that it gave the true one: 0 for a label that it does not know.</param>
public readonly record struct Answer<TLabel>(TLabel Truth, TLabel Predicted, float Probability, float ProbabilityOfTruth)
{
    /// <summary>Whether the two labels are the same.</summary>
    public bool IsRight => EqualityComparer<TLabel>.Default.Equals(Truth, Predicted);
}

/// <summary>How well a model labels some samples. A label that it does not know counts as a mistake.</summary>
/// <typeparam name="TLabel">The labels' type.</typeparam>
public sealed class Evaluation<TLabel>
    where TLabel : notnull
{
    private const double LeastProbability = 1e-15;

    private readonly Dictionary<(TLabel Truth, TLabel Predicted), int> _counts;
    private readonly Dictionary<TLabel, int> _totals;
    private readonly Dictionary<TLabel, int> _answered;

    // Each answer's group, numbered from 0 with no gaps.
    private readonly int[] _groups;

    private readonly AnswerProbabilities<TLabel>[] _probabilities;

    private Evaluation(
        IEnumerable<TLabel> known, ImmutableArray<Answer<TLabel>> answers, int[] groups, bool isCalibrated,
        AnswerProbabilities<TLabel>[] probabilities)
    {
        _probabilities = probabilities;
        _groups = groups;
        Answers = answers;
        IsCalibrated = isCalibrated;
        Labels = [.. known.Concat(answers.Select(answer => answer.Truth)).Distinct()];
        Correct = answers.Count(answer => answer.IsRight);
        _counts = answers.CountBy(answer => (answer.Truth, answer.Predicted)).ToDictionary();
        _totals = answers.CountBy(answer => answer.Truth).ToDictionary();
        _answered = answers.CountBy(answer => answer.Predicted).ToDictionary();
    }

    /// <summary>One for each sample, in order. There is at least one.</summary>
    public ImmutableArray<Answer<TLabel>> Answers { get; }

    /// <summary>The model's labels in their order, and then any that only the samples have.</summary>
    public ImmutableArray<TLabel> Labels { get; }

    /// <summary>The number of samples that were labelled rightly.</summary>
    public int Correct { get; }

    /// <summary>Their share, from 0 to 1.</summary>
    public double Accuracy => (double)Correct / Answers.Length;

    /// <summary>The mean recall of the labels that the samples have, in which a rare one counts as much as any.</summary>
    public double BalancedAccuracy => _totals.Keys.Average(label => Recall(label)!.Value);

    /// <summary>The mean of −ln(the true label's probability). A probability counts as 10⁻¹⁵ at least.</summary>
    public double LogLoss => Answers.Average(answer => -Math.Log(Math.Max(answer.ProbabilityOfTruth, LeastProbability)));

    /// <summary>
    /// The standard error of <see cref="Accuracy"/>. The answers of a group count as one draw, so it is null for a single
    /// group or sample. It tells how another set of test samples would differ, and not how another training would.
    /// </summary>
    public double? StandardError => GroupedAnswers.StandardError(Right, _groups);

    /// <summary>Whether the probabilities come from calibrated models.</summary>
    public bool IsCalibrated { get; }

    internal double Percent => 100.0 * Correct / Answers.Length;

    private bool[] Right => [.. Answers.Select(answer => answer.IsRight)];

    /// <summary>
    /// Whether it leads another evaluation of the same samples by two standard errors, on those where the two disagree.
    /// </summary>
    /// <exception cref="ArgumentException">The other's samples have other labels.</exception>
    public bool ClearlyBeats(Evaluation<TLabel> other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (!Answers.Select(answer => answer.Truth).SequenceEqual(other.Answers.Select(answer => answer.Truth)))
            throw new ArgumentException("The two evaluations must be of the same samples, in the same order.", nameof(other));
        return GroupedAnswers.ClearlyBeats(Right, other.Right, _groups);
    }

    /// <summary>The same answers, each in a group: its sample's, or the sample's own number if it is answered twice.</summary>
    /// <exception cref="ArgumentException">There is not one group for each answer.</exception>
    public Evaluation<TLabel> WithGroups(IEnumerable<int> groups)
    {
        ArgumentNullException.ThrowIfNull(groups);
        int[] numbers = SampleGroups.From(groups).Numbers;
        return numbers.Length == Answers.Length
            ? new(Labels, Answers, numbers, IsCalibrated, _probabilities)
            : throw new ArgumentException($"There are {Answers.Length} answers but {numbers.Length} groups.", nameof(groups));
    }

    /// <summary>An entry of the confusion matrix: how many samples of one label were given another, or the same.</summary>
    public int Confusion(TLabel truth, TLabel predicted) => _counts.GetValueOrDefault((truth, predicted));

    /// <summary>The share of a label's samples that were given it. Null if no sample has that label.</summary>
    public double? Recall(TLabel label) =>
        _totals.TryGetValue(label, out int total) ? (double)Confusion(label, label) / total : null;

    /// <summary>The share of the answers with this label that are right. Null if it was never answered.</summary>
    public double? Precision(TLabel label) =>
        _answered.TryGetValue(label, out int total) ? (double)Confusion(label, label) / total : null;

    /// <summary>
    /// A label against the rest at each distinct probability, the highest first: its ROC and its precision-recall curve.
    /// It is empty if no sample or every sample has the label, or there were over 2²⁴ probabilities to keep.
    /// </summary>
    public ImmutableArray<OperatingPoint> Curve(TLabel label) => [.. CurveOf(label)?.Points ?? []];

    /// <summary>The area under a label's ROC curve. Null where its <see cref="Curve"/> is empty.</summary>
    public double? RocAuc(TLabel label) => CurveOf(label)?.RocAuc;

    /// <summary>A label's precision, averaged over its recall. Null where its <see cref="Curve"/> is empty.</summary>
    public double? AveragePrecision(TLabel label) => CurveOf(label)?.AveragePrecision;

    /// <summary>The accuracy and the log loss, in words.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Accuracy {Percent:F2} % ({Correct} of {Answers.Length}), log loss {LogLoss:F3}");

    internal ClassCurve? CurveOf(TLabel label) =>
        _totals.GetValueOrDefault(label) is > 0 and int total && total < Answers.Length
            ? AnswerProbabilities<TLabel>.CurveOf(label, _probabilities, Answers.Select(answer => answer.Truth))
            : null;

    internal static Evaluation<TLabel> Pool(IReadOnlyCollection<Evaluation<TLabel>> parts) => new(
        parts.SelectMany(part => part.Labels),
        [.. parts.SelectMany(part => part.Answers)],
        SampleGroups.From(parts.SelectMany((part, place) => part._groups.Select(group => (place, group)))).Numbers,
        parts.All(part => part.IsCalibrated),
        [.. parts.SelectMany(part => part._probabilities)]);

    internal static Evaluation<TLabel> Of(RfddlModel<TLabel> model, Samples samples, TLabel[] truth, int threads)
    {
        SampleException.RequireOneLabelEach(samples.Count, truth.Length);
        Dictionary<TLabel, int> places = model.Labels.Index().ToDictionary(each => each.Item, each => each.Index);
        int PlaceOf(TLabel label, int row) =>
            label is null ? throw new SampleException("its label is null", row) : places.GetValueOrDefault(label, -1);

        if (samples.FeatureCount != model.FeatureCount)
            SampleChecks.ThrowWrongWidth(samples.FeatureCount, model.FeatureCount);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads);
        var scored = new Assessment(model.Classifier, [.. truth.Select(PlaceOf)]);
        scored.Run(samples, threads);
        IEnumerable<Answer<TLabel>> answers = truth.Select(
            (label, row) => new Answer<TLabel>(label, model.Labels[scored.Found[row]], scored.OfFound[row], scored.OfTruth[row]));
        int[] groups = samples.Groups.IsEmpty ? [.. Enumerable.Range(0, truth.Length)] : samples.Groups.ToArray();
        return new(model.Labels, [.. answers], groups, model.IsCalibrated, [new([.. model.Labels], scored.Probabilities)]);
    }
}
