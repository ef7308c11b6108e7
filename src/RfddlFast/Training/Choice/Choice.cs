using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>
/// Picks the best linear view. For a curved boundary it picks the view and then the kernel on a trial's rows, and fits
/// those to all. Linear predicts faster, so it wins unless curved beats it by a standard error.
/// </summary>
internal sealed class Choice
{
    private const int TrialRows = 800;

    // With more classes, too few anchors are left for each.
    private const int MostCurvedClasses = 512;

    private readonly Problem _problem;
    private readonly Survey _survey;
    private readonly DirectProgress _progress;
    private readonly ScaledViews _views;
    private readonly SpanningRows _spanning;
    private readonly Cohort _all;
    private readonly Cohort _few;
    private readonly Contest _linear;
    private readonly Contest _trials;
    private readonly Contest _curved;
    private readonly List<Regression> _finalists = [];
    private DirectPlan _plan;

    public Choice(Problem problem, Judge judge, RegressionScratch scratch, DirectProgress progress)
    {
        _problem = problem;
        _progress = progress;
        _survey = new(problem);
        _views = new(problem, _survey);
        _spanning = new(problem);
        _all = new(problem, _survey);
        _few = new(problem, _survey);
        _linear = new(problem, judge, scratch, progress, () => new LinearFeatures(problem, _spanning));
        _trials = new(problem, judge, scratch, progress, () => new CurvedFeatures(problem));
        _curved = new(problem, judge, scratch, progress, () => new CurvedFeatures(problem));
    }

    /// <summary>The anchors that a curved model would have, or 0 if there can be none.</summary>
    public int AnchorCount => MayCurve ? FinalCurved.Sample.Features.Count : 0;

    /// <summary>The best linear regression and the best curved one of the latest run, as far as they were tried.</summary>
    public IReadOnlyList<Regression> Finalists => _finalists;

    private Contest FinalCurved => TrialIsFinal ? _trials : _curved;

    private bool TriesLinear => _plan.Boundary != Boundary.Curved;

    /// <summary>As far as can be told before the survey.</summary>
    private bool MayCurve => WouldCurve(isText: _problem.IsSparse && _problem.WouldBeText(_problem.SparseEntries));

    private bool TrialIsFinal => _few.Count == _all.Count && _all.Count <= _plan.AnchorBudget;

    private ReadOnlySpan<Kernel> Kernels => _problem.Options.Metric switch
    {
        Metric.Manhattan => Kernel.All.AsSpan(0, 2),
        Metric.Euclidean => Kernel.All.AsSpan(2, 2),
        _ => Kernel.All,
    };

    public RegressionSizes Layout(Workspace workspace, DirectPlan plan)
    {
        _plan = plan;
        _survey.Layout(workspace);
        _views.Layout(workspace);
        _all.Plan(about: null);
        _all.Groups?.All.RequireJudges(_all.Classes);
        _all.Layout(workspace);
        RegressionSizes sizes = default;
        if (TriesLinear)
        {
            if (_problem.InSpan)
                _spanning.Layout(workspace);
            _linear.Layout(workspace, _all, _views.Most, anchorBudget: 0);
            sizes = sizes.With(_linear.Sample);
        }

        if (!MayCurve)
            return sizes;
        _few.Plan(TrialRows);
        _few.Layout(workspace);
        _trials.Layout(workspace, _few, _views.Most + Kernels.Length - 1, anchorBudget: _few.Count);
        sizes = sizes.With(_trials.Sample);
        if (TrialIsFinal)
            return sizes;
        _curved.Layout(workspace, _all, candidates: 1, plan.AnchorBudget);
        return sizes.With(_curved.Sample);
    }

    public Regression Run()
    {
        _views.Fit();
        _all.Prepare();

        // Where nothing can be held out, nothing can speak for a curve.
        bool triesCurved = WouldCurve(_survey.LooksLikeText) && (_all.CanCalibrate || !TriesLinear);
        _progress.Expect((TriesLinear ? _views.Count * _linear.Work : 0) + (triesCurved ? CurvedWork() : 0));
        _finalists.Clear();
        if (TriesLinear)
            _finalists.Add(BestLinear());
        if (triesCurved)
            _finalists.Add(BestCurved());
        if (_finalists is not [Regression linear, Regression curved])
            return _finalists[0];

        int rows = _all.Scored.Length;
        bool isBetter = LossComparison.IsClearlyLess(
            curved.Verdict.Losses.Span[..rows], linear.Verdict.Losses.Span[..rows], _all.ScoredWeights);
        return isBetter ? curved : linear;
    }

    private bool WouldCurve(bool isText) => _plan.Boundary == Boundary.Curved
        || (_plan.Boundary == Boundary.Auto && !isText && _problem.ClassCount <= MostCurvedClasses);

    private double CurvedWork() => (_views.Count + Kernels.Length - 1) * _trials.Work + (TrialIsFinal ? 0 : _curved.Work);

    private Regression BestLinear()
    {
        for (int i = 0; i < _views.Count; i++)
            _linear.Enter(new(_views[i]));
        return _linear.Best();
    }

    private Regression BestCurved()
    {
        _few.Prepare();
        for (int i = 0; i < _views.Count; i++)
            _trials.Enter(new(_views[i], Kernels[0]));
        Scaler view = _trials.Best().Features.Candidate.Scaler;
        foreach (Kernel kernel in Kernels[1..])
            _trials.Enter(new(view, kernel));
        if (TrialIsFinal)
            return _trials.Best();
        _curved.Enter(_trials.Best().Features.Candidate);
        return _curved.Best();
    }
}
