using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// Gives a regression its verdict: the ridge, the better decision rule, the sharpness, and the held-out results.
/// </summary>
internal sealed class Judge(Problem problem, LabelAxes axes, ClassModel classes)
{
    private readonly HeldOutFits _fits = new(problem);
    private readonly Sharpening _sharpening = new(problem);
    private Cohort _cohort = null!;
    private Buffer<Unreached> _unreached;
    private Matrix _scores;
    private Matrix _work;
    private Matrix _perClass;
    private Buffer<double> _ones;
    private Buffer<double> _losses;
    private Buffer<int> _given;

    public void Layout(Workspace workspace, RegressionSizes sizes)
    {
        _fits.Layout(workspace, sizes.Order, sizes.Judged, sizes.Outputs);
        _sharpening.Layout(workspace, sizes);
        _unreached = workspace.Take<Unreached>(sizes.Judged);
        _scores = workspace.TakeMatrix(sizes.Judged, problem.ClassCount);
        _work = workspace.TakeMatrix(sizes.Judged, sizes.Outputs);
        _perClass = workspace.TakeMatrix(3, problem.ClassCount);
        _ones = workspace.Take<double>(problem.ClassCount);
        _losses = workspace.Take<double>(sizes.Judged);
        _given = workspace.Take<int>(sizes.Judged);
    }

    public void Run(Regression regression)
    {
        _cohort = regression.Cohort;
        Verdict verdict = regression.Verdict;
        axes.Fit(regression);
        verdict.Ridge = ChooseRidge(regression);
        classes.Fit(regression, verdict.Ridge);
        Matrix soft = _fits.Fit(verdict.Ridge, axes.Correlations);

        Matrix scores = _scores.Corner(soft.Rows, _cohort.ClassCount);
        if (_cohort.CanCalibrate)
        {
            verdict.Loss = double.PositiveInfinity;
            TryRule(DecisionRule.Gaussian, GaussianScores(soft, scores), verdict);
            TryRule(DecisionRule.Plain, PlainScores(soft, scores), verdict);
        }
        else
        {
            verdict.Loss = 0;
            Adopt(DecisionRule.Gaussian, _cohort.Count, GaussianScores(soft, scores), verdict);
        }

        MeasureStrangeness(soft, verdict);
    }

    /// <summary>Half the ridge with the least held-out squared error.</summary>
    private double ChooseRidge(Regression regression)
    {
        ReadOnlySpan<int> judged = _cohort.Judged;
        _fits.Begin(regression, judged, regression.Outputs);
        for (int i = 0; i < judged.Length; i++)
            _unreached[i] = axes.Targets(judged[i], _fits.Targets[i], _fits.CopiesTargets[i]);
        return _fits.BestRidge(1, axes.Correlations, _fits.Targets, _unreached.Span[..judged.Length]) / 2;
    }

    [MethodImpl(Tuning.Hot)]
    private Matrix GaussianScores(Matrix soft, Matrix scores)
    {
        if (_cohort.Scored.IsEmpty)
            return scores;
        problem.Algebra.Multiply(soft, classes.Weights.T, scores);
        foreach (int i in _cohort.Scored)
            problem.Kernels.AddScaled(scores[i], 1, classes.Bias.Span);
        return scores;
    }

    /// <summary>The soft labels class by class. The copies' targets, which they lost, may reach outside the axes.</summary>
    [MethodImpl(Tuning.Hot)]
    private Matrix PlainScores(Matrix soft, Matrix scores)
    {
        Matrix restored = _work.Corner(soft.Rows, soft.Columns);
        ReadOnlySpan<double> lost = _fits.Lost;
        for (int i = 0; i < soft.Rows; i++)
            problem.Kernels.Combine(restored[i], 1, soft[i], lost[i], _fits.CopiesTargets[i]);
        problem.Algebra.Multiply(restored, axes.Classes.T, scores);
        foreach (int i in _cohort.Scored)
        {
            int row = _cohort.Judged[i];
            problem.Kernels.AddScaled(scores[i], 1 + lost[i] * _cohort.Copies(row), _cohort.Shares.Span);
            foreach ((int j, int count) in _cohort.CopiesByClass(row))
                scores[i, j] -= lost[i] * count;
        }

        return scores;
    }

    private void TryRule(DecisionRule rule, Matrix scores, Verdict verdict)
    {
        Span<double> losses = _losses.Span[.._cohort.Scored.Length];
        _ones.Span.Fill(1);
        double sharpness = _sharpening.Run(_cohort, scores, rule == DecisionRule.Gaussian ? _cohort.Shares : _ones, losses);
        double loss = Centring.Mean(losses);
        if (!Ties.IsLess(loss, verdict.Loss))
            return;
        verdict.Loss = loss;
        losses.CopyTo(verdict.Losses.Span);
        Adopt(rule, sharpness, scores, verdict);
    }

    /// <summary>Also finds the class that each row is given, and the accuracy under the priors that the model will use.</summary>
    [MethodImpl(Tuning.Hot)]
    private void Adopt(DecisionRule rule, double sharpness, Matrix scores, Verdict verdict)
    {
        verdict.Rule = rule;
        verdict.Sharpness = sharpness;
        int count = _cohort.ClassCount, right = 0;
        Span<double> observed = _perClass[0][..count], chosen = _perClass[1][..count], final = _perClass[2][..count];
        for (int j = 0; j < count; j++)
        {
            observed[j] = rule.Offset(_cohort.Shares[j], Priors.Observed);
            chosen[j] = rule.Offset(_cohort.Shares[j], problem.Options.Priors);
        }

        foreach (int i in _cohort.Scored)
        {
            problem.Kernels.Combine(final, sharpness, scores[i], 1, observed);
            int label = _given[i] = problem.Kernels.IndexOfLargest(final);
            if (problem.Options.Priors != Priors.Observed)
            {
                problem.Kernels.Combine(final, sharpness, scores[i], 1, chosen);
                label = problem.Kernels.IndexOfLargest(final);
            }

            if (label == _cohort.ClassOf(_cohort.Judged[i]))
                right++;
        }

        verdict.Accuracy = (double)right / Math.Max(1, _cohort.Scored.Length);
    }

    [MethodImpl(Tuning.Hot)]
    private void MeasureStrangeness(Matrix soft, Verdict verdict)
    {
        Matrix away = _work.Corner(soft.Rows, soft.Columns);
        problem.Algebra.Multiply(soft, classes.Whitening.T, away);
        int next = 0;
        foreach (int i in _cohort.Scored)
        {
            problem.Kernels.AddScaled(away[i], -1, classes.WhitenedMeans[_given[i]]);
            double outside = _fits.Lost[i] * _fits.Lost[i] * _unreached[i].CopiesSquare / classes.UnreachedVariance;
            verdict.Strangeness[next++] = problem.Kernels.SumOfSquares(away[i]) + outside;
        }
    }
}
