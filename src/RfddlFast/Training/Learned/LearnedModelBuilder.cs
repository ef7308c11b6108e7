using RfddlFast.LinearAlgebra;
using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>What a network's held rows said of it, before it was trained on them too.</summary>
internal sealed record HeldVerdict(DirectSummary Summary, double Sharpness, double[] Losses, float[] Strangeness);

/// <summary>Rounds a network, calibrates it on the held rows, and makes it a model.</summary>
internal sealed class LearnedModelBuilder(Problem problem, LearningRows rows)
{
    private const int MostDescribing = 4000, MostRanks = 499;

    private readonly RoundedNetwork _rounded = new(problem, rows);
    private readonly ScoreFamiliarity _familiarity = new(problem);
    private readonly Sharpening _sharpening = new(problem);
    private readonly HeldOutFigures _figures = new(problem);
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
        _verdict.Layout(workspace, judged, outputs: 0);
        _scores = workspace.TakeMatrix(most, problem.ClassCount);
        _offsets = workspace.Take<double>(problem.ClassCount);
    }

    /// <summary>The cohort's judged rows must be the held ones.</summary>
    public HeldVerdict Judge(Network network, Cohort cohort, HeldRows held, bool mayDropFeatures)
    {
        _rounded.Take(network, mayDropFeatures);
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
            HeldOutLogLoss = losses.Average(),
        };

        FitFamiliarity(held, sharpness);
        float[] strangeness = _familiarity.Measure(Scores(held.Judges, sharpness));
        return new(summary.With(_figures.Context(cohort, _verdict)), sharpness, losses, strangeness);
    }

    public DirectContent Build(Network network, HeldVerdict verdict, HeldRows held, bool mayDropFeatures)
    {
        _rounded.Take(network, mayDropFeatures);
        FitFamiliarity(held, verdict.Sharpness);
        FamiliarityScale familiarity = _familiarity.ToScale(verdict.Strangeness).WithRanks(MostRanks);

        Matrix weights = _rounded.Weights, bias = _scores.RowRange(0, 1);
        for (int j = 0; j < weights.Rows; j++)
            problem.Kernels.Scale(weights[j], verdict.Sharpness, weights[j]);
        _rounded.Bias.CopyTo(bias[0]);
        Sharpen(bias, verdict.Sharpness, problem.Options.Priors);
        Chain chain = _rounded.ToChain(Heads.Fold(problem, weights, bias[0], scaler: null));
        return new(problem.Options, problem.SampleCount, IsCalibrated: true, verdict.Summary, chain, familiarity)
        {
            Shape = problem.Shape,
        };
    }

    private void FitFamiliarity(HeldRows held, double sharpness)
    {
        int[] some = RowSelection.SpreadOverClasses(held.Teachers, row => row, problem.Classes, MostDescribing);
        _familiarity.Fit(some, Scores(some, sharpness));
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
