using RfddlFast.LinearAlgebra;
using RfddlFast.LinearAlgebra.OpenBlas;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>A whole training: survey, scaling, Algorithm 1 and the model. It owns the stages and the one workspace that they share.</summary>
internal sealed class Pipeline : IDisposable
{
    private readonly Survey _survey;
    private readonly LeaveOneOut _leaveOneOut;
    private readonly GaussianHead _gaussian;
    private readonly Calibration _calibration;
    private readonly ScalingChoice _scaling;
    private readonly Auditor _auditor;
    private readonly Func<long> _measure;
    private (Backend Backend, SimdPath Path, int Threads) _engine;
    private bool _auditing;
    private ModelContent? _model;
    private SampleAudit<int>[]? _findings;

    public Pipeline()
    {
        _survey = new(Problem);
        _leaveOneOut = new(Problem, _survey);
        _gaussian = new(Problem);
        _calibration = new(Problem, _survey, _leaveOneOut, _gaussian);
        _scaling = new(Problem, _survey, _leaveOneOut, _calibration);
        _auditor = new(Problem, _leaveOneOut);
        Unknowns = new(Problem);
        Solver = new(Problem, Unknowns);
        Builder = new(Problem, Unknowns, _calibration, _gaussian);
        _measure = () =>
        {
            Workspace.Measure();
            Layout();
            return Workspace.Bytes;
        };
    }

    public Problem Problem { get; } = new();

    public Workspace Workspace { get; } = new();

    public Unknowns Unknowns { get; }

    public Solver Solver { get; }

    public ModelBuilder Builder { get; }

    /// <summary>The space that the latest call chose.</summary>
    public SampleSpace Space { get; private set; } = null!;

    public long AvailableMemory { get; set; } = MemoryPlan.Available;

    public ModelContent Train(
        Samples samples, ClassIndex classes, RfddlOptions options, SimdPath path,
        Span<double> recovered, IProgress<TrainingProgress>? progress, CancellationToken cancellation)
    {
        _auditing = false;
        Prepare(samples, classes, options, path, cancellation);
        Problem.Samples.While(samples, new Call(this, recovered, progress), static call => call.Pipeline.Run(call));
        (ModelContent model, _model) = (_model!, null);
        return model;
    }

    public SampleAudit<int>[] Audit(Samples samples, ClassIndex classes, RfddlOptions options, SimdPath path, CancellationToken cancellation)
    {
        _auditing = true;
        Prepare(samples, classes, options, path, cancellation);
        Problem.Samples.While(samples, new Call(this, [], null), static call => call.Pipeline.Run(call));
        (SampleAudit<int>[] findings, _findings) = (_findings!, null);
        return findings;
    }

    public void Dispose() => Workspace.Dispose();

    private void Prepare(Samples samples, ClassIndex classes, RfddlOptions options, SimdPath path, CancellationToken cancellation)
    {
        var engine = (Backends.Resolve(options.Backend), path, options.Threads ?? Environment.ProcessorCount);
        Algebra algebra = engine == _engine ? Problem.Algebra : new(engine.Item1, path, engine.Item3);
        (_engine, algebra.Cancellation, algebra.Operations) = (engine, cancellation, 0);
        Problem.Describe(samples, classes, options, algebra);
        if (_auditing)
            Problem.AtomsPerClass = 1; // an audit learns no dictionary, so none may count against its memory
        MemoryPlan.Require(Problem, _measure, AvailableMemory);
        Workspace.Allocate();
        Layout();
    }

    private void Layout()
    {
        Problem.Layout(Workspace);
        _survey.Layout(Workspace);
        _leaveOneOut.Layout(Workspace);
        _gaussian.Layout(Workspace);
        _calibration.Layout(Workspace);
        _scaling.Layout(Workspace);
        if (_auditing)
        {
            _auditor.Layout(Workspace);
            return;
        }

        Solver.Layout(Workspace);
        Builder.Layout(Workspace);
    }

    private void Run(Call call)
    {
        OpenBlasLibrary? openBlas = _engine.Backend == Backend.OpenBlas ? OpenBlasLoader.Library : null;
        openBlas?.Borrow();
        try
        {
            _survey.Run();
            Problem.FillTargets();
            Space = _scaling.Run();
            if (_auditing)
            {
                _findings = _auditor.Run(Space);
                return;
            }

            Solver.Run(Space, call.Progress);
            _model = Builder.Build(Space, Solver.Objective);
            if (!call.Recovered.IsEmpty)
                Builder.Recover(Space, Solver.SampleErrors.Shift.Span, call.Recovered);
        }
        finally
        {
            openBlas?.Return();
        }
    }

    private readonly ref struct Call(Pipeline pipeline, Span<double> recovered, IProgress<TrainingProgress>? progress)
    {
        public Pipeline Pipeline => pipeline;

        public Span<double> Recovered { get; } = recovered;

        public IProgress<TrainingProgress>? Progress => progress;
    }
}
