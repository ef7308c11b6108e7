using RfddlFast.Model;

namespace RfddlFast.Export.Tests;

/// <summary>How an export's answers compare with the library's.</summary>
internal sealed class Agreement
{
    private const float Tolerance = 1e-3f;

    public int Rows { get; private set; }

    public int OtherLabels { get; private set; }

    /// <summary>Other labels that no change of the probabilities within the tolerance explains.</summary>
    public int WrongLabels { get; private set; }

    public int FarProbabilities { get; private set; }

    public float LargestGap { get; private set; }

    /// <summary>Rows whose familiarity is off by more than the tolerance and one held-out sample.</summary>
    public int FarFamiliarities { get; private set; }

    public Agreement Add(Case subject, Answer[] found)
    {
        Assert.Equal(subject.Rows.Length, found.Length);
        int heldOut = (subject.Model.Content as DirectContent)?.Familiarity?.HeldOut.Length ?? 0;
        foreach ((Answer expected, Answer answer) in subject.Expected.Zip(found))
        {
            float gap = expected.Probabilities.Zip(answer.Probabilities, (a, b) => Math.Abs(a - b)).Aggregate(Math.Max);
            bool differs = answer.Label != expected.Label;
            Rows++;
            OtherLabels += differs ? 1 : 0;
            WrongLabels += differs && !IsNearTie(subject.Model, expected, answer.Label) ? 1 : 0;
            FarProbabilities += gap <= Tolerance ? 0 : 1;
            LargestGap = Math.Max(LargestGap, gap);
            FarFamiliarities += Math.Abs(expected.Familiarity - answer.Familiarity) <= Tolerance + 1.0 / (1 + heldOut) ? 0 : 1;
        }

        return this;
    }

    /// <summary>Every label but near ties, and the figures of 99.9 % of the rows.</summary>
    public void Require(string subject) => Assert.True(
        Rows > 0 && WrongLabels == 0 && FarProbabilities <= Rows / 1000 && FarFamiliarities <= Rows / 1000, $"{subject}: {this}");

    public override string ToString() =>
        $"{Rows} rows, {OtherLabels} other labels ({WrongLabels} not near ties), {FarProbabilities} with a probability off by "
        + $"over {Tolerance} (at most {LargestGap:G2}), {FarFamiliarities} with another familiarity";

    private static bool IsNearTie(RfddlModel<string> model, Answer expected, string? label)
    {
        if (label is null)
            return false;
        float[] p = expected.Probabilities;
        int given = model.Labels.IndexOf(expected.Label), other = model.Labels.IndexOf(label);
        if (model.Decision is { ClassIndex: int chosen, Threshold: float threshold } && (chosen == given || chosen == other))
            return Math.Abs(p[chosen] - threshold) <= Tolerance;
        if (model.Decision is not { ClassIndex: null, Costs: var costs })
            return Math.Abs(p[given] - p[other]) <= Tolerance;
        double Cost(int answer) => p.Select((share, truth) => share * costs[truth * p.Length + answer]).Sum();
        return Math.Abs(Cost(given) - Cost(other)) <= Tolerance * costs.Max();
    }
}
