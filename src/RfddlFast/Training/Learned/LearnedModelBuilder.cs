using RfddlFast.LinearAlgebra;
using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>What a network's held rows said of it, before its last phase.</summary>
internal sealed record HeldVerdict(
    DirectSummary Summary, double Sharpness, double[] Losses, int[] KeptFeatures, KeptCurve[] Curves);

/// <summary>Rounds a network, calibrates it on the held rows, and makes it a model.</summary>
internal sealed class LearnedModelBuilder(Problem problem, LearningRows rows)
{
    private const int MostDescribing = 4000;

    private readonly RoundedNetwork _rounded = new(problem, rows);
    private readonly ScoreFamiliarity _familiarity = new(problem);
    private readonly Sharpening _sharpening = new(problem);
    private readonly HeldOutFigures _figures = new(problem);
    private readonly HeldOutCurves _curves = new(problem);
    private readonly Verdict _verdict = new();
    private Matrix _scores;
    private Buffer<double> _offsets;

    public void Layout(Workspace workspace, int judged, int anchors)
    {
        // Even spacing over the classes takes up to a quarter more rows than it is asked for, and six for rounding.
        int most = Math.Min(problem.SampleCount, Math.Max(judged, MostDescribing * 5 / 4 + 6 * problem.ClassCount));
        RegressionSizes sizes = default(RegressionSizes) with { Judged = judged };
        _rounded.Layout(workspace, anchors);
        _familiarity.Layout(workspace, judged);
        _sharpening.Layout(workspace, sizes);
        _figures.Layout(workspace, sizes);
        _curves.Layout(workspace, judged);
        _verdict.Layout(workspace, judged, outputs: 0, classes: 0);
        _scores = workspace.TakeMatrix(most, problem.ClassCount);
        _offsets = workspace.Take<double>(problem.ClassCount);
    }

    /// <summary>
    /// The cohort's judged rows must be the held ones. Features with next to no scale are left out, unless that clearly costs.
    /// </summary>
    public HeldVerdict Judge(Network network, Cohort cohort, HeldRows held, bool mayDropFeatures)
    {
        HeldVerdict withAll = Judge(network, cohort, held, [.. Enumerable.Range(0, problem.FeatureCount)]);
        int[] useful = _rounded.UsefulFeatures(network);

        // Unit norm needs every feature.
        if (!mayDropFeatures || rows.Scaler.Kind != Scaling.Standard || !ColumnsView.Pays(useful.Length, problem.FeatureCount))
            return withAll;
        HeldVerdict withUseful = Judge(network, cohort, held, useful);
        return LossComparison.IsClearlyLess(withAll.Losses, withUseful.Losses, cohort.ScoredWeights) ? withAll : withUseful;
    }

    /// <summary>The model's familiarity has no ranks yet: they are made from the held samples.</summary>
    public (DirectContent Model, HeldSample[] Held) Build(Network network, HeldVerdict verdict, HeldRows held)
    {
        _rounded.Take(network, verdict.KeptFeatures);
        int[] some = RowSelection.SpreadOverClasses(held.Teachers, row => row, problem.Classes, MostDescribing);
        _familiarity.Fit(some, Scores(some, verdict.Sharpness));
        HeldSample[] samples = _familiarity.Measure(held.Judges, Scores(held.Judges, verdict.Sharpness), [.. held.Rankers]);

        Matrix weights = _rounded.Weights, bias = _scores.RowRange(0, 1);
        for (int j = 0; j < weights.Rows; j++)
            problem.Kernels.Scale(weights[j], verdict.Sharpness, weights[j]);
        _rounded.Bias.CopyTo(bias[0]);
        Sharpen(bias, verdict.Sharpness, problem.Options.Priors);
        Chain chain = _rounded.ToChain(Heads.Fold(problem, weights, bias[0], scaler: null));
        DirectContent model = new(problem.Options, problem.SampleCount, true, verdict.Summary, chain, _familiarity.ToScale());
        return (model with { Shape = problem.Shape, Curves = verdict.Curves }, samples);
    }

    private HeldVerdict Judge(Network network, Cohort cohort, HeldRows held, int[] features)
    {
        _rounded.Take(network, features);
        Matrix scores = _scores.RowRange(0, held.Judges.Length);
        _rounded.Score(held.Judges, scores);
        double[] losses = new double[scores.Rows];
        double sharpness = _sharpening.Run(cohort, scores, cohort.Shares, losses).Sharpness;
        Sharpen(scores, sharpness, problem.Options.Priors);
        for (int i = 0; i < scores.Rows; i++)
            _verdict.Hits[i] = problem.Kernels.IndexOfLargest(scores[i]) == cohort.ClassOf(held.Judges[i]) ? 1 : 0;

        var summary = new DirectSummary
        {
            UsesRoots = rows.Scaler.Values.View.HasRoots,
            Metric = Metric.Euclidean,
            Steepness = FirstAnchors.Steepness,
            AnchorCount = network.AnchorCount,
            Rule = DecisionRule.Plain,
            HeldOutCount = losses.Length,
            HeldOutAccuracy = HeldOutFigures.Accuracy(cohort, _verdict),
            HeldOutLogLoss = Centring.Mean(losses, cohort.ScoredWeights),
            Context = _figures.Context(cohort, _verdict),
        };
        return new(summary, sharpness, losses, features, _curves.Of(cohort, scores));
    }

    /// <summary>Calibrated, under the observed priors.</summary>
    private Matrix Scores(int[] some, double sharpness)
    {
        Matrix scores = _scores.RowRange(0, some.Length);
        _rounded.Score(some, scores);
        Sharpen(scores, sharpness, Priors.Observed);
        return scores;
    }

    private void Sharpen(Matrix scores, double sharpness, Priors priors)
    {
        for (int j = 0; j < _offsets.Length; j++)
            _offsets[j] = priors == Priors.Observed ? Math.Log(problem.Classes.ShareOf(j)) : 0;
        for (int i = 0; i < scores.Rows; i++)
            problem.Kernels.Combine(scores[i], sharpness, scores[i], 1, _offsets.Span);
    }
}
