using System.Collections.Immutable;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>The direct scheme: the choice among candidates, on request again without the wrong labels, and the model.</summary>
internal sealed class DirectPipeline : TrainingJob<DirectPlan>
{
    // The percentages of the work at which a stage ends.
    private const int FirstOfTwoChoices = 40, BeliefsBetween = 60, ChoiceOfAudit = 70, LastStage = 99;

    private readonly DirectProgress _progress = new();
    private readonly ClassSubset _keptClasses = new();
    private readonly RegressionScratch _scratch;
    private readonly LabelAxes _axes;
    private readonly ClassModel _classes;
    private readonly Judge _judge;
    private readonly Choice _choice;
    private readonly DirectModelBuilder _builder;

    public DirectPipeline(Workshop workshop)
        : base(workshop)
    {
        _scratch = new(Problem);
        _axes = new(Problem);
        _classes = new(Problem, _axes);
        _judge = new(Problem, _axes, _classes);
        _choice = new(Problem, _judge, _scratch, _progress);
        Beliefs = new(Problem, _scratch);
        _builder = new(Problem, _axes, _classes);
    }

    public LabelBeliefs Beliefs { get; }

    /// <summary>As of the latest layout.</summary>
    public int AnchorCount => _choice.AnchorCount;

    public DirectContent Train(Samples samples, in TrainingCall call)
    {
        Workshop.Begin(samples, call);
        Allocate(DirectMemoryPlan.Make(this, DirectPlan.For(call.Options)));
        _progress.Begin(call.Progress);
        DirectContent model = Workshop.Run(samples, this, static self => self.Train());
        _progress.Finish();
        return model;
    }

    /// <summary>Trains a model on all the rows, with what it takes to set it against others.</summary>
    public Finalist Enter(Samples samples, in TrainingCall call)
    {
        Workshop.Begin(samples, call);
        Allocate(DirectMemoryPlan.Make(this, DirectPlan.For(call.Options) with { FindsWrongLabels = false }));
        _progress.Begin(call.Progress);
        return Workshop.Run(samples, this, static self => self.Enter());
    }

    public LabelAudit<int> AuditLabels(Samples samples, in TrainingCall call)
    {
        Workshop.Begin(samples, call);
        Allocate(DirectMemoryPlan.Make(this, DirectPlan.For(call.Options) with { FindsWrongLabels = true }));
        _progress.Begin(call.Progress);
        LabelAudit<int> audit = Workshop.Run(samples, this, static self => self.Believe(self.Choose(ChoiceOfAudit), LastStage));
        _progress.Finish();
        return audit;
    }

    protected override void Layout(DirectPlan plan)
    {
        Problem.Layout(Workspace);
        RegressionSizes sizes = _choice.Layout(Workspace, plan);
        int projected = plan.FindsWrongLabels ? Math.Max(Problem.SampleCount, Tuning.RidgeColumns) : sizes.ProjectedRows;
        _scratch.Layout(Workspace, sizes, projected);
        _axes.Layout(Workspace, sizes);
        _classes.Layout(Workspace, sizes);
        _judge.Layout(Workspace, sizes);
        int linearFeatures = plan.Boundary == Boundary.Curved ? 0 : Problem.FeatureCount;
        _builder.Layout(Workspace, sizes, Math.Max(linearFeatures, AnchorCount));
        if (plan.FindsWrongLabels)
            Beliefs.Layout(Workspace, sizes);
    }

    private DirectContent Train()
    {
        if (!Problem.Options.DropWrongLabels)
            return _builder.Build(Choose(LastStage), []);

        Regression first = Choose(FirstOfTwoChoices);
        (int[] kept, ImmutableArray<int> dropped) = WrongLabels.Divide(Believe(first, BeliefsBetween), Problem.Classes);
        if (dropped.IsEmpty)
            return _builder.Build(first, []);

        _keptClasses.Read(Problem.Classes, kept);
        Problem.Keep(kept, _keptClasses);
        Allocate(DirectMemoryPlan.Make(this, DirectPlan.For(Problem.Options)));
        return _builder.Build(Choose(LastStage), dropped);
    }

    private Finalist Enter()
    {
        Regression winner = Choose(LastStage);
        DirectContent model = _builder.Build(winner, []);
        Cohort cohort = winner.Cohort;
        HeldEvidence evidence = cohort.Scored.IsEmpty ? HeldEvidence.None : new(_builder.HeldSamples, cohort.Sets());
        if (!cohort.CanCalibrate)
            return new(model, [], [], evidence);

        Dictionary<int, double> losses = [];
        for (int i = 0; i < cohort.Scored.Length; i++)
            losses[cohort.ProblemRows[cohort.Judged[cohort.Scored[i]]]] = winner.Verdict.Losses[i];
        CandidateScore[] scores = [.. _choice.Finalists.Select(each => _builder.Summarise(each, []).ToScore(each == winner))];
        return new(model, losses, scores, evidence) { Weights = cohort.Classes.Weights.ToArray() };
    }

    private Regression Choose(int upToPercent)
    {
        _progress.NextStage(upToPercent);
        _scratch.Prepare();
        return _choice.Run();
    }

    private LabelAudit<int> Believe(Regression regression, int upToPercent)
    {
        _progress.NextStage(upToPercent);
        return Beliefs.Run(regression, _progress);
    }
}
