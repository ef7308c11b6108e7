using System.Collections.Immutable;
using RfddlFast.Model;
using RfddlFast.Simd;
using RfddlFast.Training;

namespace RfddlFast;

// The same model, with another way from probabilities to a label. Probabilities and familiarity stay as they are.
public sealed partial class RfddlModel<TLabel>
{
    /// <summary>How it turns probabilities into a label. Null answers the likeliest class.</summary>
    public DecisionPolicy? Decision => (_content as DirectContent)?.Decision;

    /// <summary>
    /// Whether it has kept how its held-out training samples ranked, so that a threshold can be chosen with no more samples.
    /// A calibrated direct model of up to 32 classes has, unless it was updated, short of room, or saved by an earlier release.
    /// </summary>
    public bool HasHeldOutCurves => _content is DirectContent { Curves.Length: > 0 };

    /// <summary>A few dozen points of a class's curve on the held-out training samples. It is empty if it has none.</summary>
    /// <exception cref="ArgumentException">The model has no such class.</exception>
    public ImmutableArray<OperatingPoint> HeldOutCurve(TLabel label) => [.. CurveOf(PlaceOf(label), null)?.Points ?? []];

    /// <summary>
    /// The same model, answering with the least expected cost. With two classes that is a threshold, which the held-out
    /// samples move if another is clearly cheaper.
    /// </summary>
    /// <param name="cost">Of a true label and an answer, in that order. A right answer usually costs 0.</param>
    /// <param name="heldOut">This model's evaluation on samples that it has not seen. Null takes those of its training.</param>
    /// <exception cref="ArgumentException">A cost is not finite, or a right answer is not the cheapest for its label.</exception>
    /// <exception cref="InvalidOperationException">It is not a calibrated direct model of two classes or more.</exception>
    public RfddlModel<TLabel> WithCosts(Func<TLabel, TLabel, double> cost, Evaluation<TLabel>? heldOut = null)
    {
        ArgumentNullException.ThrowIfNull(cost);
        RequireDecisions(needsCalibration: true);
        if (_labels.Length > PolicyChoice.MostCostedClasses)
            throw new InvalidOperationException($"A table of costs takes up to {PolicyChoice.MostCostedClasses} classes.");
        double[] costs = [.. _labels.SelectMany(truth => _labels.Select(answer => cost(truth, answer)))];
        return With(PolicyChoice.ForCosts(costs, Array.ConvertAll(_labels, LabelText<TLabel>.Format), j => CurveOf(j, heldOut)));
    }

    /// <summary>The same model, finding at least this share of a class's held-out samples as precisely as it can.</summary>
    /// <param name="label">The class.</param>
    /// <param name="recall">Above 0, and at most 1.</param>
    /// <param name="heldOut">This model's evaluation on samples that it has not seen. Null takes those of its training.</param>
    /// <exception cref="ArgumentException">The label is unknown, or the target is out of range or out of reach.</exception>
    /// <exception cref="InvalidOperationException">It is no direct model, or no held-out sample has the label.</exception>
    public RfddlModel<TLabel> WithMinRecall(TLabel label, double recall, Evaluation<TLabel>? heldOut = null) =>
        WithTarget(DecisionGoal.MinRecall, label, recall, nameof(recall), heldOut);

    /// <summary>The same model, finding as many of a class's held-out samples as it can at this precision or more.</summary>
    /// <param name="label">The class.</param>
    /// <param name="precision">Above 0, and at most 1.</param>
    /// <param name="heldOut">This model's evaluation on samples that it has not seen. Null takes those of its training.</param>
    /// <inheritdoc cref="WithMinRecall" path="/exception"/>
    public RfddlModel<TLabel> WithMinPrecision(TLabel label, double precision, Evaluation<TLabel>? heldOut = null) =>
        WithTarget(DecisionGoal.MinPrecision, label, precision, nameof(precision), heldOut);

    /// <summary>The same model, answering this label from this probability on, and below it the likeliest other.</summary>
    /// <exception cref="ArgumentException">The label is unknown, or the threshold is not from 0 to 1.</exception>
    /// <exception cref="InvalidOperationException">It is not a direct model of two classes or more.</exception>
    public RfddlModel<TLabel> WithThreshold(TLabel label, double threshold)
    {
        RequireDecisions(needsCalibration: false);
        if (threshold is not (>= 0 and <= 1))
            throw new ArgumentOutOfRangeException(nameof(threshold), "The threshold must be from 0 to 1.");
        return With(new(DecisionGoal.Threshold) { ClassIndex = PlaceOf(label), Threshold = (float)threshold });
    }

    /// <summary>The same model, answering the likeliest class again.</summary>
    public RfddlModel<TLabel> WithoutDecision() => Decision is null ? this : With(null);

    private RfddlModel<TLabel> WithTarget(
        DecisionGoal goal, TLabel label, double target, string name, Evaluation<TLabel>? heldOut)
    {
        RequireDecisions(needsCalibration: false);
        if (target is not (> 0 and <= 1))
            throw new ArgumentOutOfRangeException(name, $"The {name} must be above 0, and at most 1.");
        int place = PlaceOf(label);
        string text = LabelText<TLabel>.Format(label);
        ClassCurve curve = CurveOf(place, heldOut) ?? throw new InvalidOperationException(heldOut is null && !HasHeldOutCurves
            ? "This model has kept no held-out probabilities: choose the threshold on labelled samples that it has not seen."
            : $"A threshold needs held-out samples of \"{text}\" and of other classes, and there are none.");
        return With(PolicyChoice.ForTarget(goal, place, text, target, curve));
    }

    private ClassCurve? CurveOf(int place, Evaluation<TLabel>? heldOut)
    {
        ClassCurve? curve = heldOut is null
            ? (_content as DirectContent)?.Curves.ElementAtOrDefault(place)?.Expand()
            : heldOut.CurveOf(_labels[place])?.Candidates();
        return curve is { Points.Length: > 0 } ? curve : null;
    }

    private RfddlModel<TLabel> With(DecisionPolicy? policy) =>
        new((DirectContent)_content with { Decision = policy }, _labels, SimdPaths.Best);

    private int PlaceOf(TLabel label)
    {
        ArgumentNullException.ThrowIfNull(label);
        return Array.IndexOf(_labels, label) is >= 0 and int place
            ? place
            : throw new ArgumentException($"The model has no class \"{LabelText<TLabel>.Format(label)}\".", nameof(label));
    }

    private void RequireDecisions(bool needsCalibration)
    {
        if (Scheme != Scheme.Direct)
            throw new InvalidOperationException("A decision rule needs a model of the best or the accurate preset.");
        if (_labels.Length == 1)
            throw new InvalidOperationException("A model of one class has nothing to decide. Refuse samples by familiarity.");
        if (needsCalibration && !IsCalibrated)
            throw new InvalidOperationException("Costs need calibrated probabilities: give two classes two distinct samples.");
    }
}
