namespace RfddlFast.Cli.Reports;

internal readonly record struct Answer(string Truth, string Predicted, float Probability)
{
    public bool IsRight => Truth == Predicted;
}

/// <summary>What one or more models answered on samples that they were not trained on.</summary>
internal sealed class Outcomes
{
    private readonly List<Answer> _answers = [];
    private readonly List<string> _known = [];

    public IReadOnlyList<Answer> Answers => _answers;

    /// <summary>The models' labels in their order, and then any that only the samples have.</summary>
    public string[] Classes => [.. _known.Concat(_answers.Select(answer => answer.Truth)).Distinct()];

    public bool AreCalibrated { get; private set; } = true;

    public double Percent => 100.0 * _answers.Count(answer => answer.IsRight) / _answers.Count;

    public void Add(RfddlModel<string> model, Dataset test)
    {
        string[] labels = new string[test.Count];
        float[] probabilities = new float[test.Count];
        model.PredictTop(test.Samples, 1, labels, probabilities);
        _answers.AddRange(test.Labels.Select((truth, row) => new Answer(truth, labels[row], probabilities[row])));
        _known.AddRange(model.Labels);
        AreCalibrated &= model.IsCalibrated;
    }
}
