using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Judges each sample by all the others.</summary>
internal sealed class AuditPipeline : TrainingJob
{
    private readonly HeldOutStages _heldOut;
    private readonly Auditor _auditor;

    public AuditPipeline(Workshop workshop)
        : base(workshop)
    {
        _heldOut = new(Problem);
        _auditor = new(Problem, _heldOut.LeaveOneOut);
    }

    public SampleAudit<int>[] Audit(
        Samples samples, ClassIndex classes, RfddlOptions options, SimdPath path, CancellationToken cancellation)
    {
        Workshop.Begin(samples, classes, options, path, cancellation);
        Problem.AtomsPerClass = 1; // an audit learns no dictionary, so none may count against its memory
        MemoryPlan.Require(this);
        Allocate();
        return Workshop.Run(samples, this, static self => self._auditor.Run(self._heldOut.Run()));
    }

    protected override void Layout()
    {
        _heldOut.Layout(Workspace);
        _auditor.Layout(Workspace);
    }
}
