namespace RfddlFast.Cli.Reports;

/// <summary>Gathers what one or more models answered on samples that they were not trained on.</summary>
internal sealed class Outcomes
{
    private readonly List<Evaluation<string>> _parts = [];
    private Evaluation<string>? _pooled;

    public IReadOnlyList<Answer<string>> Answers => Pooled.Answers;

    public string[] Classes => [.. Pooled.Labels];

    public bool AreCalibrated => Pooled.IsCalibrated;

    public double Percent => Pooled.Percent;

    private Evaluation<string> Pooled => _pooled ??= Evaluation<string>.Pool(_parts);

    public void Add(Evaluation<string> evaluation)
    {
        _parts.Add(evaluation);
        _pooled = null;
    }
}
