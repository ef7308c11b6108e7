using RfddlFast.Model;

namespace RfddlFast.Validation;

/// <summary>The probabilities of one model for a run of an evaluation's answers.</summary>
/// <param name="Labels">The model's.</param>
/// <param name="Values">Answer after answer. It is empty if they were too many to keep.</param>
internal sealed record AnswerProbabilities<TLabel>(TLabel[] Labels, float[] Values)
{
    /// <summary>Null if any run's are lost. A model that does not know the label gives it 0.</summary>
    public static ClassCurve? CurveOf(TLabel label, AnswerProbabilities<TLabel>[] runs, IEnumerable<TLabel> truth) =>
        Array.Exists(runs, run => run.Values.Length == 0)
            ? null
            : ClassCurve.Of(
                [.. runs.SelectMany(run => run.Column(label))],
                [.. truth.Select(each => EqualityComparer<TLabel>.Default.Equals(each, label) ? 1.0 : -1.0)]);

    private IEnumerable<float> Column(TLabel label)
    {
        int place = Array.IndexOf(Labels, label);
        int width = Labels.Length;
        return Enumerable.Range(0, Values.Length / width).Select(row => place < 0 ? 0 : Values[row * width + place]);
    }
}
