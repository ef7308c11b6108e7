using RfddlFast.LinearAlgebra;
using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>Trains RFDDL: the survey, the scaling, Algorithm 1 and the model.</summary>
internal sealed class DictionaryPipeline : TrainingJob<DictionaryPlan>
{
    private readonly HeldOutStages _heldOut;

    public DictionaryPipeline(Workshop workshop)
        : base(workshop)
    {
        _heldOut = new(Problem);
        Unknowns = new(Problem);
        Solver = new(Problem, Unknowns, _heldOut.Targets);
        Builder = new(Problem, Unknowns, _heldOut);
    }

    public Unknowns Unknowns { get; }

    public Solver Solver { get; }

    public ModelBuilder Builder { get; }

    /// <summary>The space that the latest call chose.</summary>
    public SampleSpace Space { get; private set; } = null!;

    public unsafe ModelContent Train(Samples samples, in TrainingCall call, Span<double> recovered)
    {
        Workshop.Begin(samples, call);
        Allocate(DictionaryMemoryPlan.Make(this));
        fixed (double* first = recovered)
        {
            var pending = (Self: this, Recovered: new Buffer<double>(first, recovered.Length), call.Progress);
            return Workshop.Run(samples, pending, static given => given.Self.Run(given.Recovered.Span, given.Progress));
        }
    }

    protected override void Layout(DictionaryPlan plan)
    {
        _heldOut.Layout(Workspace, liftedRows: plan.AtomCount);
        Solver.Layout(Workspace, plan);
        Builder.Layout(Workspace);
    }

    private ModelContent Run(Span<double> recovered, IProgress<TrainingProgress>? progress)
    {
        Space = _heldOut.Run();
        Solver.Run(Space, progress);
        ModelContent model = Builder.Build(Space, Solver.Objective);
        if (!recovered.IsEmpty)
            Builder.Recover(Space, Solver.SampleErrors.Shift.Span, recovered);
        return model;
    }
}
