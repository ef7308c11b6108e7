using RfddlFast.LinearAlgebra;

namespace RfddlFast.Experiments.Running;

/// <summary>
/// Keeps E_D, in the solver's coordinates, after each iteration. The trainer reuses its memory once the last one ends.
/// </summary>
internal sealed class AtomErrorWatcher(RfddlTrainer trainer, Arena memory) : IProgress<TrainingProgress>
{
    public Matrix Errors { get; private set; }

    public void Report(TrainingProgress value) => Errors = memory.Copy(trainer.Pipeline.Unknowns.AtomErrors);
}
