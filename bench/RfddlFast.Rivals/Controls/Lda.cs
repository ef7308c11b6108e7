namespace RfddlFast.Rivals.Controls;

/// <summary>
/// Linear discriminant analysis: Gaussian classes that share the covariance (within-class scatter + ridge · I) / N.
/// </summary>
internal sealed class Lda : IMethod
{
    public string Name => "LDA";

    public Parameter[] Parameters { get; } = [Ridge.Strength];

    public Predictor Train(TrainingSet training, double[] settings, Arena memory)
    {
        Matrix means = memory.Zeros(training.ClassCount, training.Samples.Columns),
            deviations = memory.Copy(training.Samples);
        int count = deviations.Rows;
        for (int k = 0; k < means.Rows; k++)
            memory.Mean(memory.Pick(training.Samples, training.Members[k])).CopyTo(means.RowRange(k, 1));
        for (int i = 0; i < count; i++)
            Vectors.AddScaled(deviations[i], -1, means[training.Classes[i]]);
        Matrix weights = memory.Copy(memory.Solve(memory.Gram(deviations.T, settings[0] / count, 1.0 / count), means.T).T);
        return Ridge.Linear(
            weights,
            [
                .. training.Members.Select(
                    (rows, k) => Math.Log((double)rows.Length / count) - Vectors.Dot(weights[k], means[k]) / 2),
            ]);
    }
}
