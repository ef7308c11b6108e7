using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>
/// The best preset's choice. The direct scheme picks among the tracks, and learned anchors then challenge it on the winner.
/// With many rows it first scouts with few anchors, and takes them all only where they may still win.
/// </summary>
internal sealed class BestSearch(
    Workshop workshop, DirectPipeline direct, TrainingCall call, StagedProgress progress, SizeBudget? budget) : IDisposable
{
    private const int LeastRowsToLearn = 1500, LeastRowsToLearnInBudget = 100;
    private const int MostLearnedAnchors = 512, MostFeaturesToLearn = 20_000;
    private const int LeastRowsToScout = 3001, MostRowsForAllAnchors = 100_000, ScoutAnchors = 512;

    // Four times the anchors seldom take more than this share off a scout's loss.
    private const double AnchorsGain = 0.15;

    // A scout that is not this much better than a line has little curvature to gain from.
    private const double Curvature = 0.1;

    private readonly CodeStore _codes = new(workshop);

    private RfddlOptions Options => call.Options;

    private int Rows => call.Classes.ClassOf.Length;

    private bool HasBudget => budget is not null;

    private bool MayLearn =>
        Rows >= (HasBudget ? LeastRowsToLearnInBudget : LeastRowsToLearn)
        && Options is { Boundary: not Boundary.Linear, Metric: not Metric.Manhattan }
        && call.Classes.Sizes.Length <= MostLearnedAnchors;

    private bool Scouts => MayLearn && Rows >= LeastRowsToScout && Options.Anchors is null;

    /// <summary>The model of the samples, with the scores of all that it beat.</summary>
    public Finalist Run(Samples samples, int upTo)
    {
        (Track track, Finalist chosen, CandidateScore[] others) = ChooseTrack(samples, MayLearn ? progress.Halfway(upTo) : upTo);
        if (MayLearn && chosen.Model.IsCalibrated)
            chosen = Challenge(track, samples, chosen, upTo);
        IEnumerable<CandidateScore> scores = chosen.Scores.Select(track.Describe).Concat(others);
        return chosen with
        {
            Model = track.Wrap(chosen.Model),
            Scores = [.. scores.OrderBy(score => score.View).ThenBy(score => score.AnchorCount)],
        };
    }

    /// <summary>Judges the labels on the track that training would choose.</summary>
    public LabelAudit<int> AuditLabels(Samples samples, int upTo)
    {
        Track track = ChooseTrack(samples, progress.Halfway(upTo)).Track;
        RfddlOptions options = track.Adapt(Options) with { Anchors = Scouts ? ScoutAnchors : Options.Anchors };
        return direct.AuditLabels(track.Features(samples), call with { Options = options, Progress = progress.UpTo(upTo) });
    }

    public void Dispose() => _codes.Dispose();

    private (Track Track, Finalist Chosen, CandidateScore[] Others) ChooseTrack(Samples samples, int upTo)
    {
        var patches = new PatchChoice(workshop, direct, _codes, call, progress, budget);
        bool triesPatches = patches.AreTried(samples);
        if (Options.View == FeatureView.Patches)
        {
            Track only = patches.Choose(samples, progress.Halfway(upTo));
            return (only, Enter(only, samples, Scouts, upTo), []);
        }

        (Track track, Finalist values) = ChooseColumns(samples, triesPatches ? progress.Halfway(upTo) : upTo);

        // Where nothing can be held out, nothing can speak for patches.
        if (!triesPatches || !values.Model.IsCalibrated || EnterPatches(patches, samples, upTo) is not var (coded, rival))
            return (track, values, []);
        return rival.Beats(values, HasBudget)
            ? (coded, rival, [.. values.ScoresIf(false)])
            : (track, values, [.. rival.ScoresIf(false).Select(coded.Describe)]);
    }

    /// <summary>A column that only rises is left out unless it clearly helps, as in a table that is sorted by it.</summary>
    private (Track Track, Finalist Finalist) ChooseColumns(Samples samples, int upTo)
    {
        var survey = new ColumnSurvey(samples, call.Cancellation);
        var all = new ValuesTrack(survey, survey.Used);
        Finalist withAll = Enter(all, samples, Scouts, survey.Rising.Length > 0 ? progress.Halfway(upTo) : upTo);
        int[] steady = [.. survey.Used.Except(survey.Rising)];
        if (survey.Rising.Length == 0 || steady.Length == 0)
            return (all, withAll);

        var fewer = new ValuesTrack(survey, steady);
        return EnterIfPossible(fewer, samples, upTo) is { } without && !withAll.Beats(without, byAnyMargin: false)
            ? (fewer, without)
            : (all, withAll);
    }

    private (Track, Finalist)? EnterPatches(PatchChoice patches, Samples samples, int upTo)
    {
        try
        {
            Track track = patches.Choose(samples, progress.Halfway(upTo));
            return (track, Enter(track, samples, Scouts, upTo));
        }
        catch (Exception failure) when (IsOwnFault(failure))
        {
            return null;
        }
    }

    private Finalist? EnterIfPossible(Track track, Samples samples, int upTo)
    {
        try
        {
            return Enter(track, samples, Scouts, upTo);
        }
        catch (Exception failure) when (IsOwnFault(failure))
        {
            return null;
        }
    }

    /// <summary>Once the values have passed, another track fails only if it makes all rows alike or breaks the budget.</summary>
    private static bool IsOwnFault(Exception failure) =>
        failure is SampleException || Fault.Of(failure)?.Kind == FaultKind.BudgetTooSmall;

    private Finalist Enter(Track track, Samples samples, bool asScout, int upTo)
    {
        RfddlOptions options = track.Adapt(Options) with { Anchors = asScout ? ScoutAnchors : Options.Anchors };
        if (budget is not null)
        {
            options = budget.Narrow(options, track.View, track.FeatureCount)
                ?? throw budget.Refusal(options, track.View, track.FeatureCount).ToException();
        }

        return direct.Enter(track.Features(samples), call with { Options = options, Progress = progress.UpTo(upTo) });
    }

    private Finalist Challenge(Track track, Samples samples, Finalist holder, int upTo)
    {
        int room = budget?.AnchorsFor(track.View, track.FeatureCount) ?? int.MaxValue;
        Finalist? learned = Learn(track, samples, holder, room, progress.Halfway(upTo));
        if (Scouts && room > ScoutAnchors && Rows <= MostRowsForAllAnchors && MayGainByAnchors(holder, learned))
            holder = Enter(track, samples, asScout: false, upTo);
        if (learned is null)
            return holder;

        // Learned anchors cost more than a line, and less than training samples as anchors.
        Finalist chosen = learned.Against(holder, byAnyMargin: HasBudget || holder.IsCurved);
        return chosen with { Model = chosen.Model with { NearCopyShare = holder.Model.NearCopyShare } };
    }

    private Finalist? Learn(Track track, Samples samples, Finalist holder, int room, int upTo)
    {
        int anchors = Math.Min(Math.Min(room, MostLearnedAnchors), Options.AnchorBudget);
        if (anchors < call.Classes.Sizes.Length || track.FeatureCount > MostFeaturesToLearn)
            return null;
        Chain chain = holder.Model.Chain;
        var plan = new LearnedPlan(chain.View, chain.Scaling.Kind, anchors, MayDropFeatures: samples.Shape is null, HasBudget);
        return new LearnedPipeline(workshop).Enter(track.Features(samples), call with { Progress = progress.UpTo(upTo) }, plan);
    }

    private static bool MayGainByAnchors(Finalist scout, Finalist? learned)
    {
        if (learned is null)
            return true;
        if (scout.Scores is [{ AnchorCount: 0 } line, { } curve] && curve.HeldOutLogLoss > (1 - Curvature) * line.HeldOutLogLoss)
            return !learned.Beats(scout, byAnyMargin: true) && scout.IsCurved;
        (double[] own, double[] rival) = scout.LossesBeside(learned);
        return (1 - AnchorsGain) * own.Sum() <= rival.Sum();
    }
}
