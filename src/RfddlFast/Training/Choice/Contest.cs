using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>
/// Fits candidates to one cohort, and keeps the first with the least held-out loss. As many wait as there are threads,
/// so that their reductions run side by side.
/// </summary>
internal sealed class Contest
{
    private const int MostAtOnce = 4;

    private readonly Problem _problem;
    private readonly Judge _judge;
    private readonly DirectProgress _progress;
    private readonly (Regression Dual, Regression Primal)[] _forms = new (Regression, Regression)[MostAtOnce + 1];
    private readonly List<Regression> _slots = [];
    private readonly List<Regression> _waiting = [];
    private Regression? _best;

    public Contest(
        Problem problem, Judge judge, RegressionScratch scratch, DirectProgress progress, Func<Features> createFeatures)
    {
        _problem = problem;
        _judge = judge;
        _progress = progress;
        for (int i = 0; i < _forms.Length; i++)
        {
            Features features = createFeatures();
            _forms[i] = (new DualRegression(problem, features, scratch), new PrimalRegression(problem, features, scratch));
        }
    }

    /// <summary>One of the regressions, which all have the same sizes.</summary>
    public Regression Sample => _slots[0];

    /// <summary>Roughly the operations for each candidate.</summary>
    public double Work => Sample.GramWork + Sample.JudgingWork;

    private int AtOnce => Math.Min(MostAtOnce, _problem.Algebra.Team.Size);

    /// <summary>Begins afresh, with room for the best so far beside those that wait.</summary>
    public void Layout(Workspace workspace, Cohort cohort, int candidates, int anchorBudget)
    {
        _slots.Clear();
        _waiting.Clear();
        _best = null;
        foreach ((Regression dual, Regression primal) in _forms.AsSpan(0, Math.Min(candidates, AtOnce + 1)))
        {
            dual.Features.Layout(workspace, cohort, anchorBudget);
            Regression regression = dual.Features.IsDual ? dual : primal;
            regression.Layout(workspace);
            _slots.Add(regression);
        }
    }

    public void Enter(Candidate candidate)
    {
        // Where nothing can be held out, all candidates tie.
        bool isFirst = _best is null && _waiting.Count == 0;
        if (!isFirst && !Sample.Cohort.CanCalibrate)
            return;

        Regression regression = FreeSlot();
        regression.FormGram(candidate, _progress);
        _waiting.Add(regression);
        if (_waiting.Count == AtOnce)
            Best();
    }

    /// <summary>The best of those that have entered. More may enter afterwards.</summary>
    public Regression Best()
    {
        if (_waiting.Count > 0)
        {
            double work = _waiting.Count * Algebra.ReductionOperations(Sample.Order);
            int parts = Math.Min(_waiting.Count, _problem.Algebra.Begin(work));
            _problem.Algebra.Team.Run(parts, this, static (self, part) => self.Reduce(part));
        }

        foreach (Regression regression in _waiting)
        {
            regression.RotateCorrelations();
            _judge.Run(regression);
            if (_best is null || Ties.IsLess(regression.Verdict.Loss, _best.Verdict.Loss))
                _best = regression;
            _progress.Loss = _best.Verdict.Loss;
            _progress.Add(regression.JudgingWork);
        }

        _waiting.Clear();
        return _best!;
    }

    private Regression FreeSlot()
    {
        int free = 0;
        while (_slots[free] == _best || _waiting.Contains(_slots[free]))
            free++;
        return _slots[free];
    }

    private void Reduce(Part part)
    {
        for ((int i, int end) = part.Of(_waiting.Count); i < end; i++)
            _waiting[i].Reduce(hasTeam: part.Count == 1);
    }
}
