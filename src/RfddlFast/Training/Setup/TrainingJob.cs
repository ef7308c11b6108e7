using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>The base of every pipeline: its stages are measured under a plan, and then given their memory.</summary>
internal abstract class TrainingJob<TPlan>(Workshop workshop)
{
    /// <summary>LAPACK counts its eigensolver's scratch, 2m², in 32 bits.</summary>
    public const int WidestGram = 32_000;

    public Problem Problem => workshop.Problem;

    public Workspace Workspace => workshop.Workspace;

    public long AvailableMemory
    {
        get => workshop.AvailableMemory;
        set => workshop.AvailableMemory = value;
    }

    protected Workshop Workshop => workshop;

    public bool HasRoomFor(double bytes) => workshop.HasRoomFor(bytes);

    /// <summary>The workspace's bytes under a plan.</summary>
    public long Measure(TPlan plan)
    {
        Workspace.Measure();
        Layout(plan);
        return Workspace.Bytes;
    }

    /// <summary>Hands out the memory of the plan that was last measured.</summary>
    protected void Allocate(TPlan plan)
    {
        Workspace.Allocate();
        Layout(plan);
    }

    protected abstract void Layout(TPlan plan);
}
