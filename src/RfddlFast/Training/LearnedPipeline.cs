using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>What learned anchors start from.</summary>
/// <param name="View">Of single values.</param>
/// <param name="Scaling">Never automatic.</param>
/// <param name="MostAnchors">No fewer than the classes.</param>
/// <param name="MayDropFeatures">Whether features whose learned scale is nil may be left out.</param>
/// <param name="HasBudget">Whether a costlier model wins by any margin, and not only by a clear one.</param>
internal readonly record struct LearnedPlan(
    SampleView View, Scaling Scaling, int MostAnchors, bool MayDropFeatures, bool HasBudget);

/// <summary>Learns anchors by gradient descent, in ever larger networks while that helps.</summary>
internal sealed class LearnedPipeline : TrainingJob<LearnedPlan>
{
    private readonly DirectProgress _progress = new();
    private readonly Survey _survey;
    private readonly Cohort _cohort;
    private readonly LearningRows _rows;
    private readonly LearnedModelBuilder _builder;
    private readonly List<Descent> _descents = [];
    private LearnedPlan _plan;
    private Scaler _scaler = null!;

    public LearnedPipeline(Workshop workshop)
        : base(workshop)
    {
        _survey = new(Problem);
        _cohort = new(Problem, _survey);
        _rows = new(Problem);
        _builder = new(Problem, _rows);
    }

    /// <summary>Null if too few rows can be held back, or memory is short: the direct scheme's model then stands.</summary>
    public Finalist? Enter(Samples samples, TrainingCall call, LearnedPlan plan)
    {
        Workshop.Begin(samples, call);
        _plan = plan;
        double networks = 3 * 6.0 * sizeof(float) * plan.MostAnchors * (Problem.FeatureCount + Problem.ClassCount);
        if (!HasRoomFor(Measure(plan) + networks))
            return null;

        Allocate(plan);
        _progress.Begin(call.Progress);
        try
        {
            return Workshop.Run(samples, this, static self => self.Enter());
        }
        finally
        {
            _descents.ForEach(descent => descent.Dispose());
            _descents.Clear();
        }
    }

    protected override void Layout(LearnedPlan plan)
    {
        Problem.Layout(Workspace);
        _survey.Layout(Workspace);
        _scaler = new(Problem, new(Problem, plan.View));
        _scaler.Values.Layout(Workspace);
        _scaler.Layout(Workspace);
        _cohort.Plan(about: null);
        _cohort.Layout(Workspace);
        _rows.Layout(Workspace);
        _builder.Layout(Workspace, _cohort.Judged.Length, plan.MostAnchors);
    }

    private Finalist? Enter()
    {
        _survey.Run();
        _cohort.Prepare();
        var held = new HeldRows(_cohort);
        _cohort.JudgeOnly(held.Judges);
        if (!_cohort.CanCalibrate)
            return null;

        _scaler.Values.MeasureAll(thread: 0);
        _scaler.Fit(_plan.Scaling);
        _rows.Fill(_scaler);
        List<HeldVerdict> verdicts = Climb(held);
        int chosen = 0;
        for (int k = 1; k < verdicts.Count; k++)
        {
            if (LossComparison.Replaces(verdicts[k].Losses, verdicts[chosen].Losses, _cohort.ScoredWeights, _plan.HasBudget))
                chosen = k;
        }

        _descents[chosen].Finish();
        (DirectContent model, HeldSample[] samples) = _builder.Build(_descents[chosen].Network, verdicts[chosen], held);
        return new(
            model,
            held.Judges.Zip(verdicts[chosen].Losses).ToDictionary(),
            [.. verdicts.Select((verdict, k) => verdict.Summary.ToScore(k == chosen) with { HasLearnedAnchors = true })],
            new(samples, _cohort.Sets()))
        {
            Weights = Problem.Classes.Weights.ToArray(),
        };
    }

    private List<HeldVerdict> Climb(HeldRows held)
    {
        List<HeldVerdict> verdicts = [];
        Recipe[] ladder = Recipe.Ladder;
        foreach (Recipe recipe in ladder)
        {
            int anchors = Math.Clamp(recipe.Anchors, Problem.ClassCount, _plan.MostAnchors);
            var descent = new Descent(Problem, _rows.Values, held, recipe with { Anchors = anchors });
            _descents.Add(descent);
            _progress.NextStage(100 * _descents.Count / (ladder.Length + 1));
            descent.Run(_progress);
            verdicts.Add(_builder.Judge(descent.Network, _cohort, held, _plan.MayDropFeatures));

            // Where the anchors can grow no more, one bolder recipe is enough.
            if (!descent.WantsMore || (anchors == _plan.MostAnchors && _descents.Count > 1))
                break;
        }

        return verdicts;
    }
}
