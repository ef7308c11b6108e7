using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// Gives a regression its verdict: the ridge, the better decision rule, the sharpness, and the held-out results.
/// </summary>
internal sealed class Judge(Problem problem, LabelAxes axes, ClassModel classes)
{
    private readonly HeldOutRows _rows = new(problem, axes, classes);
    private readonly HeldOutGroups _groups = new(problem, axes, classes);
    private readonly Sharpening _sharpening = new(problem);
    private Cohort _cohort = null!;
    private Matrix _scores;
    private Buffer<double> _offsets;
    private Buffer<double> _final;
    private Buffer<double> _ones;
    private Buffer<double> _losses;

    private IHeldOut HeldOut => problem.HasGroups ? _groups : _rows;

    public void Layout(Workspace workspace, RegressionSizes sizes)
    {
        HeldOut.Layout(workspace, sizes);
        _sharpening.Layout(workspace, sizes);
        _scores = workspace.TakeMatrix(sizes.Judged, problem.ClassCount);
        _offsets = workspace.Take<double>(problem.ClassCount);
        _final = workspace.Take<double>(problem.ClassCount);
        _ones = workspace.Take<double>(problem.ClassCount);
        _losses = workspace.Take<double>(sizes.Judged);
    }

    public void Run(Regression regression)
    {
        _cohort = regression.Cohort;
        Verdict verdict = regression.Verdict;
        axes.Fit(regression);
        verdict.Ridge = HeldOut.BestRidge(regression) / 2;
        classes.Fit(regression, verdict.Ridge);
        (verdict.Rule, verdict.Sharpness, verdict.Loss) = (DecisionRule.Gaussian, _cohort.Mass, 0);
        if (_cohort.Scored.IsEmpty)
            return;

        Matrix soft = HeldOut.SoftLabels(verdict.Ridge);
        Matrix scores = _scores.Corner(soft.Rows, _cohort.ClassCount);
        if (_cohort.CanCalibrate)
        {
            verdict.Loss = double.PositiveInfinity;
            HeldOut.GaussianScores(scores);
            TryRule(DecisionRule.Gaussian, scores, verdict);
            HeldOut.PlainScores(scores);
            TryRule(DecisionRule.Plain, scores, verdict);
        }

        KeepSoftLabels(soft, scores, verdict);
    }

    private void TryRule(DecisionRule rule, Matrix scores, Verdict verdict)
    {
        Span<double> losses = _losses.Span[.._cohort.Scored.Length];
        _ones.Span.Fill(1);
        Buffer<double> odds = rule == DecisionRule.Gaussian ? _cohort.Shares : _ones;
        (double sharpness, bool helps) = _sharpening.Run(_cohort, scores, odds, losses);
        double loss = Centring.Mean(losses, _cohort.ScoredWeights);
        if (!Ties.IsLess(loss, verdict.Loss))
            return;

        (verdict.Rule, verdict.Sharpness, verdict.Loss) = (rule, sharpness, loss);
        losses.CopyTo(verdict.Losses.Span);
        for (int j = 0; j < _cohort.ClassCount; j++)
            _offsets[j] = rule.Offset(_cohort.Shares[j], problem.Options.Priors);
        for (int i = 0; i < losses.Length && verdict.Scores.Columns > 0; i++)
            problem.Kernels.Combine(verdict.Scores[i], sharpness, scores[_cohort.Scored[i]], 1, _offsets.Span);
        if (helps)
            MarkHits(scores, verdict);
        else
            MarkGuesses(verdict);
    }

    [MethodImpl(Tuning.Inline)]
    private int Decide(ReadOnlySpan<double> scores, double sharpness)
    {
        Span<double> final = _final.Span[..scores.Length];
        problem.Kernels.Combine(final, sharpness, scores, 1, _offsets.Span);
        return problem.Kernels.IndexOfLargest(final);
    }

    [MethodImpl(Tuning.Hot)]
    private void MarkHits(Matrix scores, Verdict verdict)
    {
        int next = 0;
        foreach (int i in _cohort.Scored)
            verdict.Hits[next++] = Decide(scores[i], verdict.Sharpness) == _cohort.ClassOf(_cohort.Judged[i]) ? 1 : 0;
    }

    /// <summary>
    /// Scores that do not help are worse than chance when held out, as a row's absence counts against its own class.
    /// New samples just get the class with the highest offset, or any of those that tie.
    /// </summary>
    private void MarkGuesses(Verdict verdict)
    {
        ReadOnlySpan<double> offsets = _offsets.Span[.._cohort.ClassCount];
        double highest = problem.Kernels.Largest(offsets), share = 1.0 / offsets.Count(highest);
        int next = 0;
        foreach (int i in _cohort.Scored)
            verdict.Hits[next++] = offsets[_cohort.ClassOf(_cohort.Judged[i])] == highest ? share : 0;
    }

    /// <summary>What familiarity will need if this regression wins. The scores are still the plain rule's.</summary>
    [MethodImpl(Tuning.Hot)]
    private void KeepSoftLabels(Matrix soft, Matrix scores, Verdict verdict)
    {
        int next = 0;
        foreach (int i in _cohort.Scored)
        {
            soft[i].CopyTo(verdict.SoftLabels[next]);
            verdict.SquaresOutsideAxes[next] = HeldOut.SquareOutsideAxes(i);
            if (verdict.Rule == DecisionRule.Plain)
                verdict.PlainClasses[next] = problem.Kernels.IndexOfLargest(scores[i]);
            next++;
        }
    }
}
