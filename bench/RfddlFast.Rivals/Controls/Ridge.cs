namespace RfddlFast.Rivals.Controls;

/// <summary>Ridge regression onto class indicators, with a free bias.</summary>
internal sealed class Ridge : IMethod
{
    public static Parameter Strength { get; } = new("ridge", 0.3, 0.003, 0.01, 0.03, 0.1, 1, 3, 10);

    public string Name => "ridge";

    public Parameter[] Parameters { get; } = [Strength];

    /// <summary>The W that minimises ‖targets − inputs · W‖² + ridge · ‖W‖².</summary>
    public static Matrix Fit(Operand inputs, Matrix targets, double ridge, Arena memory) =>
        memory.Solve(memory.Gram(inputs.T, ridge), memory.Product(inputs.T, targets));

    /// <summary>The largest of weights · sample + bias.</summary>
    public static Predictor Linear(Matrix weights, double[] bias) => Deciding(weights, scores =>
        {
            Vectors.AddScaled(scores, 1, bias);
            return IndexOfLargest(scores);
        });

    public Predictor Train(TrainingSet training, double[] settings, Arena memory)
    {
        Matrix mean = memory.Mean(training.Samples);
        Matrix centred = memory.Centred(training.Samples);
        Matrix weights = memory.Copy(Fit(centred, training.Indicators(memory), settings[0], memory).T);
        return Linear(
            weights,
            [.. training.Members.Select((rows, k) => (double)rows.Length / centred.Rows - Vectors.Dot(weights[k], mean[0]))]);
    }
}
