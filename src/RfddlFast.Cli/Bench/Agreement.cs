namespace RfddlFast.Cli.Bench;

/// <summary>How far the models of every path and back end are from the first one's, on new samples.</summary>
internal sealed record Agreement(int LabelsCompared, int LabelsDiffering, double LargestProbabilityGap)
{
    // Far above float32 rounding through a softmax, and far below what a wrong kernel does.
    private const double Tolerance = 1e-3;

    public static Agreement Empty { get; } = new(0, 0, 0);

    public bool Holds => LabelsDiffering == 0 && LargestProbabilityGap < Tolerance;

    public Agreement With(RfddlModel<int> expected, RfddlModel<int> actual, float[][] samples)
    {
        Agreement sum = this;
        float[] wanted = new float[expected.Labels.Length],
            found = new float[wanted.Length];
        foreach (float[] sample in samples)
        {
            expected.PredictProbabilities(sample, wanted);
            actual.PredictProbabilities(sample, found);

            // Rounding may break a tie either way.
            bool differs = wanted.Max() - wanted[expected.Labels.IndexOf(actual.Predict(sample))] > Tolerance;
            double gap = wanted.Zip(found, (left, right) => float.IsNaN(left - right) ? 1 : Math.Abs(left - right)).Max();
            sum = new(sum.LabelsCompared + 1, sum.LabelsDiffering + (differs ? 1 : 0), Math.Max(sum.LargestProbabilityGap, gap));
        }

        return sum;
    }

    public override string ToString() =>
        $"{(Holds ? "The paths agree" : "THE PATHS DISAGREE")}: {LabelsDiffering} of {LabelsCompared} labels differ, "
        + $"and probabilities by at most {LargestProbabilityGap:0.0e0}.";
}
