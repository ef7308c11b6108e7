using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// One training of the best preset: the direct scheme on the values and on learned patches, and the cheapest that is as good.
/// </summary>
internal sealed class BestPipeline(
    Workshop workshop, DirectPipeline direct, ClassIndex classes, RfddlOptions options, SimdPath path,
    IProgress<TrainingProgress>? listener, CancellationToken cancellation) : IDisposable
{
    // With more rows, the grid is chosen on about so many.
    private const int GridRows = 3000;

    private readonly StagedProgress _progress = new(listener);
    private readonly CodeStore _codes = new(workshop);

    /// <summary>Codes are already rooted and of one kind, which leaves the direct scheme less to try.</summary>
    private RfddlOptions ForCodes => options with
    {
        Roots = Roots.Off,
        Scaling = options.Scaling == Scaling.Auto ? Scaling.Standard : options.Scaling,
        Metric = options.Metric == Metric.Auto ? Metric.Euclidean : options.Metric,
    };

    private int[] AllRows => [.. Enumerable.Range(0, classes.ClassOf.Length)];

    public DirectContent Train(Samples samples)
    {
        (Finalist chosen, CandidateScore[] scores) = Choose(samples, upTo: options.DropWrongLabels ? 50 : 99);
        DirectContent model = chosen.Model;
        if (options.DropWrongLabels)
        {
            model = direct.Train(Viewed(samples, model), classes, OptionsOf(model), path, _progress.UpTo(99), cancellation);
            model = chosen.Model.Chain.View is PatchView view ? model.Behind(view) : model;
        }

        _progress.Finish();
        RfddlOptions asked = options with { Backend = Backend.Auto, Threads = null };
        return model with { Options = asked, Summary = model.Summary.With([.. scores]) };
    }

    /// <summary>Judges the labels under the view that training would choose.</summary>
    public LabelAudit<int> AuditLabels(Samples samples)
    {
        if (!TriesPatches(samples))
            return direct.AuditLabels(samples, classes, options, path, listener, cancellation);
        DirectContent model = Choose(samples, upTo: 50).Chosen.Model;
        return direct.AuditLabels(Viewed(samples, model), classes, OptionsOf(model), path, _progress.UpTo(100), cancellation);
    }

    public void Dispose() => _codes.Dispose();

    private Samples Viewed(Samples samples, DirectContent model) =>
        model.Chain.View is PatchView view ? _codes.Code(view, samples, AllRows) : samples;

    private RfddlOptions OptionsOf(DirectContent model) => model.Chain.View is PatchView ? ForCodes : options;

    private bool TriesPatches(Samples samples)
    {
        string? objection = samples.Shape is not { } shape
            ? "patches need pictures or signals, and these are plain rows of numbers"
            : PatchView.Objection(shape) is { } limit ? $"{limit}, and each sample is {shape}" : null;
        if (options.View == FeatureView.Patches && objection is not null)
            throw new SampleException(objection);
        return options.View != FeatureView.Values && objection is null;
    }

    private (Finalist Chosen, CandidateScore[] Scores) Choose(Samples samples, int upTo)
    {
        bool triesPatches = TriesPatches(samples);
        if (options.View == FeatureView.Patches)
        {
            Finalist only = OnPatches(samples, 0, upTo);
            return (only, only.Scores);
        }

        int halfway = triesPatches ? upTo / 3 : upTo;
        Finalist values = direct.Enter(samples, classes, options, path, _progress.UpTo(halfway), cancellation);

        // Where nothing can be held out, nothing can speak for patches.
        if (!triesPatches || !values.Model.IsCalibrated || OnPatchesIfTheyDiffer(samples, halfway, upTo) is not { } patches)
            return (values, values.Scores);
        Finalist chosen = patches.ClearlyBeats(values) ? patches : values;
        IEnumerable<CandidateScore> ScoresOf(Finalist each) =>
            each.Scores.Select(score => score with { IsChosen = score.IsChosen && ReferenceEquals(each, chosen) });
        return (chosen, [.. ScoresOf(values), .. ScoresOf(patches)]);
    }

    private Finalist? OnPatchesIfTheyDiffer(Samples samples, int from, int upTo)
    {
        try
        {
            return OnPatches(samples, from, upTo);
        }
        catch (SampleException)
        {
            // The values have passed the same checks, so pooling has made all the rows alike.
            return null;
        }
    }

    private Finalist OnPatches(Samples samples, int from, int upTo)
    {
        PatchView view = new PatchPipeline(workshop).Learn(samples, classes, options, path, cancellation);
        view = WithBestGrid(view, samples, from, (from + upTo) / 2);
        Samples codes = _codes.Code(view, samples, AllRows);
        return direct.Enter(codes, classes, ForCodes, path, _progress.UpTo(upTo), cancellation).Behind(view);
    }

    /// <summary>The grid on which a linear head has the least held-out loss.</summary>
    private PatchView WithBestGrid(PatchView view, Samples samples, int from, int upTo)
    {
        var selection = new RowSelection();
        if (samples.Count > GridRows)
            selection.PickAbout(classes, GridRows);
        else
            selection.PickAll(classes);
        var someClasses = new ClassSubset();
        someClasses.Read(classes, selection.Rows);

        int[] grids = view.Grids;
        double[] losses = new double[grids.Length];
        RfddlOptions linear = ForCodes with { Boundary = Boundary.Linear };
        for (int k = 0; k < grids.Length; k++)
        {
            Samples codes = _codes.Code(view.WithCells(grids[k]), samples, selection.Rows.ToArray());
            StagedProgress stage = _progress.UpTo(from + (upTo - from) * (k + 1) / grids.Length);
            losses[k] = direct.Enter(codes, someClasses, linear, path, stage, cancellation).Loss;
        }

        return view.WithCells(grids[Ties.FirstLeast(losses)]);
    }
}
