using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>A matrix that gradient descent moves, with Adam's running means and a copy of its best values so far.</summary>
internal sealed unsafe class Parameter(Workspace workspace, int rows, int columns, double rate)
{
    private readonly FloatMatrix _means = workspace.TakeFloats(rows, columns);
    private readonly FloatMatrix _squares = workspace.TakeFloats(rows, columns);
    private readonly FloatMatrix _kept = workspace.TakeFloats(rows, columns);

    public FloatMatrix Values { get; } = workspace.TakeFloats(rows, columns);

    public FloatMatrix Gradient { get; } = workspace.TakeFloats(rows, columns);

    public void Move(LearningKernels kernels, AdamStep step)
    {
        step = step with { Rate = (float)(rate * step.Rate) };
        kernels.Adam(Values.First, Gradient.First, _means.First, _squares.First, Values.All.Length, step);
    }

    public void Keep() => Values.All.CopyTo(_kept.All);

    public void Restore() => _kept.All.CopyTo(Values.All);
}
