using RfddlFast.Data;

namespace RfddlFast.Benchmarks;

/// <summary>A training set with the options of its dictionary, and samples held out from it. Each model is trained once.</summary>
internal sealed class Problem(Dataset training, Dataset test, RfddlOptions options)
{
    public Dataset Training => training;

    public Dataset Test => test;

    public RfddlOptions Options => options;

    public string[] Classes { get; } = [.. training.Labels.Distinct()];

    public RfddlModel<string> Model => field ??= Train(options);

    public RfddlModel<string> Curved => field ??= Train(RfddlOptions.Accurate with { Boundary = Boundary.Curved });

    public RfddlModel<string> LinearDirect => field ??= Train(RfddlOptions.Accurate with { Boundary = Boundary.Linear });

    public RfddlModel<string> Best => field ??= Train(RfddlOptions.Best);

    /// <summary>Of pictures and signals whose shape training is told.</summary>
    public SampleShape? Shape { get; init; }

    public Samples TrainingSamples => Shape is { } shape ? training.Samples.WithShape(shape) : training.Samples;

    public RfddlModel<string> Train(RfddlOptions chosen) => Rfddl.Train(TrainingSamples, training.Labels.AsSpan(), chosen);

    public int ClassOf(string label) => Array.IndexOf(Classes, label);

    public float[] TrainingRow(int row) => Row(training, row);

    /// <summary>Dense test samples, spread over the test set and repeated if it is too small.</summary>
    public float[] TestRows(int count) => [.. Enumerable.Range(0, count).SelectMany(i => Row(test, (int)(i * 7919L % test.Count)))];

    public double Accuracy(RfddlModel<string> model)
    {
        string[] labels = new string[test.Count];
        model.Predict(test.Samples, labels);
        return labels.Zip(test.Labels).Average(pair => pair.First == pair.Second ? 100.0 : 0);
    }

    /// <summary>Of a peer that answers with a place in <see cref="Classes"/>.</summary>
    public double Accuracy(Func<float[], int> predict, int mostRows) => Enumerable.Range(0, Math.Min(mostRows, test.Count))
        .Average(row => predict(Row(test, row)) == ClassOf(test.Labels[row]) ? 100.0 : 0);

    private static float[] Row(Dataset data, int row)
    {
        double[] values = new double[data.FeatureCount];
        data.CopyRow(row, values);
        return Array.ConvertAll(values, value => (float)value);
    }
}
