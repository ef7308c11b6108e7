namespace RfddlFast.Cli.Validation;

/// <summary>How many of a data set's samples a model labels correctly.</summary>
internal readonly record struct Score(int Correct, int Total)
{
    public double Percent => 100.0 * Correct / Total;

    public static Score Of(RfddlModel<string> model, Dataset data, int? threads)
    {
        var predicted = new string[data.Count];
        model.Predict(data.Samples, predicted, threads ?? Environment.ProcessorCount);
        int correct = 0;
        for (int row = 0; row < predicted.Length; row++)
            correct += predicted[row] == data.Labels[row] ? 1 : 0;
        return new(correct, data.Count);
    }
}
