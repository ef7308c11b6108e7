using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>The ways of seeing a sample that the options leave open: its values or their roots, under either scaling.</summary>
internal sealed class Views
{
    private readonly Problem _problem;
    private readonly Survey _survey;
    private readonly SampleValues _roots;
    private readonly Scaler[] _scalers;
    private readonly List<Scaler> _open = [];

    public Views(Problem problem, Survey survey)
    {
        _problem = problem;
        _survey = survey;
        _roots = new(problem, areRoots: true);
        _scalers = [new(problem, survey.Values), new(problem, survey.Values), new(problem, _roots), new(problem, _roots)];
    }

    /// <summary>The most that <see cref="Fit"/> can leave open.</summary>
    public int Most => (_problem.Options.Roots == Roots.Auto ? 2 : 1) * (_problem.Options.Scaling == Scaling.Auto ? 2 : 1);

    public int Count => _open.Count;

    /// <summary>In order of preference.</summary>
    public Scaler this[int index] => _open[index];

    public void Layout(Workspace workspace)
    {
        _roots.Layout(workspace);
        foreach (Scaler scaler in _scalers)
            scaler.Layout(workspace);
    }

    public void Fit()
    {
        _open.Clear();
        Roots roots = _problem.Options.Roots;
        if (roots != Roots.On)
            FitScalings(_scalers[0], _scalers[1]);
        if (roots != Roots.Off)
        {
            _roots.MeasureAll();
            FitScalings(_scalers[2], _scalers[3]);
        }

        if (_open.Count == 0)
            throw _scalers[roots == Roots.On ? 2 : 0].NoDifferences();
    }

    private void FitScalings(Scaler first, Scaler second)
    {
        // Text keeps unit norm, because rare words must stay small.
        Scaling wanted = _problem.Options.Scaling;
        Scaling usual = _survey.LooksLikeText ? Scaling.UnitNorm : Scaling.Standard;
        first.Fit(wanted == Scaling.Auto ? usual : wanted);
        if (first.KeepsDifferences)
            _open.Add(first);
        if (wanted != Scaling.Auto || _survey.LooksLikeText)
            return;

        second.Fit(Scaling.UnitNorm);
        if (second.Spread >= Scaler.LeastUsefulSpread)
            _open.Add(second);
    }
}
