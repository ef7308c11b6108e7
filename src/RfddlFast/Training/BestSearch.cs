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

    // Landmarks would make a sparser sample dense, which costs many times its label.
    private const double LeastDensityToMark = 0.2;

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
        && Options is { Boundary: not Boundary.Linear, Metric: not Metric.Manhattan, Updatable: false }
        && call.Classes.Sizes.Length <= MostLearnedAnchors;

    private bool IsOneClass => call.Classes.Sizes.Length == 1;

    private bool Scouts => MayLearn && Rows >= LeastRowsToScout && Options.Anchors is null;

    /// <summary>The model of the samples, with the scores of all that it beat.</summary>
    public Finalist Run(Samples samples, int upTo)
    {
        (Track track, Finalist chosen, CandidateScore[] others) = IsOneClass
            ? OfOneClass(samples, upTo)
            : ChooseTrack(samples, MayLearn ? progress.Halfway(upTo) : upTo);
        if (MayLearn && chosen.Model.IsCalibrated)
            chosen = Challenge(track, samples, chosen, upTo);
        IEnumerable<CandidateScore> scores = chosen.Scores.Select(track.Describe).Concat(others);
        return chosen with
        {
            Model = track.Wrap(Complete(chosen, track, samples)),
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

    /// <summary>Adds what only the winner needs: its familiarity's guard, and on request its sums.</summary>
    private DirectContent Complete(Finalist winner, Track track, Samples samples)
    {
        DirectContent model = winner.Model;
        Samples features = track.Features(samples);
        var guard = new GuardBuilder(call);
        if (model.Familiarity is not null)
        {
            bool isText = !features.RowStarts.IsEmpty
                && features.RowStarts[^1] - features.RowStarts[0] < LeastDensityToMark * Rows * features.FeatureCount;
            int landmarks = isText ? 0 : Math.Min(LandmarkPicker.Usual, budget?.LandmarksFor(track.Wrap(model)) ?? int.MaxValue);
            double flatReach = GuardBuilder.FlatReach(samples, Enumerable.Range(0, Rows), samples.Shape);
            model = guard.Guard(model, winner.Evidence, features, landmarks, flatReach);
        }

        return Options.Updatable ? FirstSums.Add(model, features, call, guard.LandmarkRows) : model;
    }

    /// <summary>With no labels to choose by, pictures and signals take patches.</summary>
    private (Track Track, Finalist Chosen, CandidateScore[] Others) OfOneClass(Samples samples, int upTo)
    {
        if (Options.Updatable)
            throw new SampleException("they have one class, and an updatable model needs two");
        var patches = new PatchChoice(workshop, direct, _codes, call, progress, budget);
        Track track = patches.AreTried(samples) ? patches.Choose(samples, upTo) : AllColumns(samples);
        RfddlOptions options =
            Options with { Boundary = Boundary.Curved, Anchors = Options.Anchors ?? OneClassPipeline.UsualAnchors };
        int anchors = Narrow(options, track).AnchorBudget;
        return (track, new OneClassPipeline(workshop).Enter(track.Features(samples), call, anchors), []);
    }

    /// <summary>A column that was zero throughout may be just what tells a stranger, unless the samples are sparse.</summary>
    private ValuesTrack AllColumns(Samples samples)
    {
        var survey = new ColumnSurvey(samples, call.Cancellation);
        int[] columns = samples.IsSparse ? survey.Used : [.. Enumerable.Range(0, survey.Count)];
        return new(survey, columns.Length > survey.Rising.Length ? [.. columns.Except(survey.Rising)] : columns);
    }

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
        options = Narrow(options, track);
        return direct.Enter(track.Features(samples), call with { Options = options, Progress = progress.UpTo(upTo) });
    }

    private RfddlOptions Narrow(RfddlOptions options, Track track) => budget is null
        ? options
        : budget.Narrow(options, track.View, track.FeatureCount)
            ?? throw budget.Refusal(options, track.View, track.FeatureCount).ToException();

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
        (double[] own, double[] rival, double[] weights) = scout.LossesBeside(learned);
        return own.Length == 0 || (1 - AnchorsGain) * Centring.Mean(own, weights) <= Centring.Mean(rival, weights);
    }
}
