using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Learns a patch dictionary from shaped samples. Its grid is chosen later.</summary>
internal sealed class PatchPipeline : TrainingJob<PatchView>
{
    // A patch's contrast has a floor: a share of the pictures' variance, or of that of the signals' patches.
    private const double PictureFloor = 0.003, SignalFloor = 0.1;

    // Standardised values that differ by less are float32's rounding.
    private const double LeastFloor = 1e-12;

    private readonly ChannelScaling _scaling;
    private readonly PatchSampler _sampler;
    private readonly FilterLearner _learner;

    public PatchPipeline(Workshop workshop)
        : base(workshop)
    {
        _scaling = new(Problem);
        _sampler = new(Problem, _scaling.Values);
        _learner = new(Problem);
    }

    public PatchView Learn(Samples samples, in TrainingCall call)
    {
        Workshop.Begin(samples, call);
        var blank = PatchView.For(new(samples.Shape!.Value, Cells: 1, [], [], []));
        long needed = Measure(blank);
        if (!HasRoomFor(needed))
            throw Fault.TooLarge($"Learning the patches of {blank.Shape}", needed, AvailableMemory, cure: null).ToException();
        Allocate(blank);
        return Workshop.Run(samples, (Self: this, blank.Plan), static given => given.Self.Learn(given.Plan));
    }

    protected override void Layout(PatchView plan)
    {
        Problem.Layout(Workspace);
        _scaling.Layout(Workspace);
        _sampler.Layout(Workspace, plan.Shape, plan.BankCount, plan.PatchShape.ValueCount);
        _learner.Layout(Workspace, _sampler.Patches[0].Rows, plan.PatchShape.ValueCount, plan.AtomsPerBank);
    }

    private PatchView Learn(PatchPlan plan)
    {
        (double[] mean, double[] scale) = _scaling.Fit(plan.Shape);
        _sampler.Draw(mean, scale);
        FilterBank[] banks = [.. _sampler.Patches.Select(patches => _learner.Learn(patches, FloorOf(plan.Shape, patches)))];
        return PatchView.For(plan with { Mean = mean, Scale = scale, Banks = banks });
    }

    private double FloorOf(SampleShape shape, Matrix patches)
    {
        if (shape.Kind == SampleKind.Picture)
            return PictureFloor;
        double squares = 0;
        for (int i = 0; i < patches.Rows; i++)
            squares += Problem.Kernels.SumOfSquares(patches[i]);
        return Math.Max(LeastFloor, SignalFloor * squares / patches.Rows / patches.Columns);
    }
}
