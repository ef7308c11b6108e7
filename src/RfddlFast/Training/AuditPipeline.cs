namespace RfddlFast.Training;

/// <summary>Judges each sample by all the others.</summary>
internal sealed class AuditPipeline : TrainingJob<AuditPlan>
{
    private readonly HeldOutStages _heldOut;
    private readonly Auditor _auditor;

    public AuditPipeline(Workshop workshop)
        : base(workshop)
    {
        _heldOut = new(Problem);
        _auditor = new(Problem, _heldOut.Targets, _heldOut.LeaveOut);
    }

    public SampleAudit<int>[] Audit(Samples samples, in TrainingCall call)
    {
        Workshop.Begin(samples, call);
        long needed = Measure(default);
        if (!HasRoomFor(needed) || Problem.Width > WidestGram)
        {
            string audit = $"The audit of {Problem.SampleCount} samples of {Problem.FeatureCount} features";
            throw Fault.TooLarge(audit, needed, AvailableMemory, cure: null).ToException();
        }

        Allocate(default);
        return Workshop.Run(samples, this, static self => self._auditor.Run(self._heldOut.Run()));
    }

    protected override void Layout(AuditPlan plan)
    {
        _heldOut.Layout(Workspace, liftedRows: 0);
        _auditor.Layout(Workspace);
    }
}
