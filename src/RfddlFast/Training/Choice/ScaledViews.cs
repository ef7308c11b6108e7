using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>The ways of seeing a sample that the options leave open: each view of its values, under either scaling.</summary>
internal sealed class ScaledViews
{
    private readonly Problem _problem;
    private readonly Survey _survey;
    private readonly SampleValues[] _readings;
    private readonly Entry[] _entries;
    private readonly List<Scaler> _open = [];

    public ScaledViews(Problem problem, Survey survey)
    {
        _problem = problem;
        _survey = survey;

        // The list of candidates, in order of preference.
        _readings = [survey.Values, new(problem, SampleView.Roots)];
        _entries = [.. _readings.SelectMany(BothScalings)];

        Entry[] BothScalings(SampleValues values) =>
            [new(new(problem, values), IsRival: false), new(new(problem, values), IsRival: true)];
    }

    /// <summary>The most that <see cref="Fit"/> can leave open.</summary>
    public int Most { get; private set; }

    public int Count => _open.Count;

    /// <summary>In order of preference.</summary>
    public Scaler this[int index] => _open[index];

    public void Layout(Workspace workspace)
    {
        foreach (SampleValues values in _readings.AsSpan(1))
            values.Layout(workspace);
        Most = 0;
        foreach (Entry entry in _entries)
        {
            entry.Scaler.Layout(workspace);
            if (IsAllowed(entry.Scaler.Values) && !(entry.IsRival && _problem.Options.Scaling != Scaling.Auto))
                Most++;
        }
    }

    /// <summary>Runs the survey too. The passes over the samples are independent, so threads take one each.</summary>
    public void Fit()
    {
        Team team = _problem.Algebra.Team;
        int threads = team.PartsFor(Tuning.OperationsPerElement * _problem.SampleCount * _problem.FeatureCount);
        team.Run(Math.Min(threads, _readings.Length), this, static (self, part) => self.Measure(part));
        team.Run(Math.Min(threads, _entries.Length), this, static (self, part) => self.FitScalers(part));

        _open.Clear();
        Scaler? first = null;
        foreach (Entry entry in _entries)
        {
            if (KindOf(entry) is null)
                continue;
            first ??= entry.Scaler;
            if (entry.IsRival ? entry.Scaler.Spread >= Scaler.LeastUsefulSpread : entry.Scaler.KeepsDifferences)
                _open.Add(entry.Scaler);
        }

        if (_open.Count == 0)
            throw first!.NoDifferences();
    }

    private bool IsAllowed(SampleValues values) => _problem.Options.Roots switch
    {
        Roots.On => values.View.HasRoots,
        Roots.Off => !values.View.HasRoots,
        _ => true,
    };

    /// <summary>Null for one that is not tried. Text keeps unit norm, because rare words must stay small.</summary>
    private Scaling? KindOf(Entry entry)
    {
        if (!IsAllowed(entry.Scaler.Values))
            return null;
        if (_problem.Options.Scaling != Scaling.Auto)
            return entry.IsRival ? null : _problem.Options.Scaling;
        if (_survey.LooksLikeText)
            return entry.IsRival ? null : Scaling.UnitNorm;
        return entry.IsRival ? Scaling.UnitNorm : Scaling.Standard;
    }

    private void Measure(Part part)
    {
        for (int i = part.Index; i < _readings.Length; i += part.Count)
        {
            if (_readings[i] == _survey.Values)
                _survey.Run();
            else if (IsAllowed(_readings[i]))
                _readings[i].MeasureAll(part.Index);
        }
    }

    private void FitScalers(Part part)
    {
        for (int i = part.Index; i < _entries.Length; i += part.Count)
        {
            if (KindOf(_entries[i]) is { } kind)
                _entries[i].Scaler.Fit(kind, part.Index);
        }
    }

    /// <summary>Each view has the scaling that is wanted or usual, and then unit norm as its rival.</summary>
    private readonly record struct Entry(Scaler Scaler, bool IsRival);
}
