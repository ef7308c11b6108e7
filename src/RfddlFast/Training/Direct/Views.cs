using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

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

    /// <summary>Runs the survey too. The passes over the samples are independent in pairs, so threads take one each.</summary>
    public void Fit()
    {
        Team team = _problem.Algebra.Team;
        int threads = team.PartsFor(Tuning.OperationsPerElement * _problem.SampleCount * _problem.FeatureCount);
        team.Run(Math.Min(threads, 2), this, static (self, part) => self.Measure(part));
        team.Run(Math.Min(threads, _scalers.Length), this, static (self, part) => self.FitScalers(part));

        _open.Clear();
        for (int i = 0; i < _scalers.Length; i++)
        {
            Scaler scaler = _scalers[i];
            if (KindOf(i) is not null && (IsRival(i) ? scaler.Spread >= Scaler.LeastUsefulSpread : scaler.KeepsDifferences))
                _open.Add(scaler);
        }

        if (_open.Count == 0)
            throw _scalers[_problem.Options.Roots == Roots.On ? 2 : 0].NoDifferences();
    }

    // Each reading of the samples has the scaling that is wanted or usual, and then unit norm as its rival.
    private static bool IsRival(int index) => index % 2 == 1;

    /// <summary>Null for a view that is not tried. Text keeps unit norm, because rare words must stay small.</summary>
    private Scaling? KindOf(int index)
    {
        RfddlOptions options = _problem.Options;
        if (options.Roots == (_scalers[index].Values.AreRoots ? Roots.Off : Roots.On))
            return null;
        if (options.Scaling != Scaling.Auto)
            return IsRival(index) ? null : options.Scaling;
        if (_survey.LooksLikeText)
            return IsRival(index) ? null : Scaling.UnitNorm;
        return IsRival(index) ? Scaling.UnitNorm : Scaling.Standard;
    }

    private void Measure(Part part)
    {
        if (part.Index == 0)
            _survey.Run();
        if (part.Index == part.Count - 1 && _problem.Options.Roots != Roots.Off)
            _roots.MeasureAll(part.Index);
    }

    private void FitScalers(Part part)
    {
        for (int i = part.Index; i < _scalers.Length; i += part.Count)
        {
            if (KindOf(i) is { } kind)
                _scalers[i].Fit(kind, part.Index);
        }
    }
}
