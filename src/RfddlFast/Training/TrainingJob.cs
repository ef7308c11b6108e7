using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>The base of every pipeline: its stages are measured, refused if they cannot fit, and given their memory.</summary>
internal abstract class TrainingJob(Workshop workshop)
{
    public Problem Problem => workshop.Problem;

    public Workspace Workspace => workshop.Workspace;

    public long AvailableMemory
    {
        get => workshop.AvailableMemory;
        set => workshop.AvailableMemory = value;
    }

    protected Workshop Workshop => workshop;

    public bool HasRoomFor(double bytes) => workshop.HasRoomFor(bytes);

    /// <summary>The workspace's bytes for the problem as it stands.</summary>
    public long Measure()
    {
        Workspace.Measure();
        Layout();
        return Workspace.Bytes;
    }

    /// <summary>Hands out the memory that was last measured.</summary>
    protected void Allocate()
    {
        Workspace.Allocate();
        Layout();
    }

    protected abstract void Layout();
}
