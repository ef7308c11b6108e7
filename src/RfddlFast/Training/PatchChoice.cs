using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>Learns a patch dictionary, and picks the grid on which a linear head has the least held-out loss.</summary>
internal sealed class PatchChoice(
    Workshop workshop, DirectPipeline direct, CodeStore codes, TrainingCall call, StagedProgress progress, SizeBudget? budget)
{
    // With more rows, the grid is chosen on about so many.
    private const int GridRows = 3000;

    // One class has no labels to choose by, and takes the grid at this place.
    private const int OneClassGrid = 1;

    /// <exception cref="SampleException">Patches were asked for, and these samples have none.</exception>
    public bool AreTried(Samples samples)
    {
        string? objection = samples.Shape is not { } shape
            ? "patches need pictures or signals, and these are plain rows of numbers"
            : PatchView.Objection(shape) is { } limit ? $"{limit}, and each sample is {shape}" : null;
        if (call.Options.View == FeatureView.Patches && objection is not null)
            throw new SampleException(objection);
        return call.Options.View != FeatureView.Values && objection is null;
    }

    public Track Choose(Samples samples, int upTo)
    {
        PatchView learned = new PatchPipeline(workshop).Learn(samples, call);
        PatchView[] views = [.. learned.Grids.Select(learned.WithCells).Where((view, k) => k == 0 || Fits(view))];
        if (views.Length == 1 || call.Classes.Sizes.Length == 1)
            return new PatchTrack(views[Math.Min(OneClassGrid, views.Length - 1)], codes);

        int[] rows = [.. Enumerable.Range(0, samples.Count)];
        if (rows.Length > GridRows)
            rows = RowSelection.SpreadOverClasses(rows, row => row, call.Classes, GridRows);
        var classes = new ClassSubset();
        classes.Read(call.Classes, rows);

        RfddlOptions linear = new PatchTrack(learned, codes).Adapt(call.Options) with { Boundary = Boundary.Linear };
        double[] losses = new double[views.Length];
        for (int k = 0; k < views.Length; k++)
        {
            StagedProgress stage = progress.UpTo(progress.Halfway(upTo));
            TrainingCall trial = call with { Classes = classes, Options = linear, Progress = stage };
            losses[k] = direct.Enter(codes.Code(views[k], samples, rows), trial).Loss;
        }

        return new PatchTrack(views[Ties.FirstLeast(losses)], codes);
    }

    private bool Fits(PatchView view) =>
        budget is null || budget.Narrow(new PatchTrack(view, codes).Adapt(call.Options), view, view.FeatureCount) is not null;
}
