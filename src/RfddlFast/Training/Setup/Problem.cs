using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// What one training is given: the rows, their classes and groups, the options, and what it computes with.
/// In memory every matrix has a sample or an atom in each row.
/// </summary>
internal sealed class Problem
{
    private int[]? _keptRows;
    private int[]? _groups;

    public PinnedSamples Samples { get; } = new();

    public RfddlOptions Options { get; private set; } = null!;

    public ClassIndex Classes { get; private set; } = null!;

    public Algebra Algebra { get; private set; } = null!;

    public Kernels Kernels => Algebra.Kernels;

    /// <summary>N.</summary>
    public int SampleCount { get; private set; }

    /// <summary>n.</summary>
    public int FeatureCount { get; private set; }

    /// <summary>c.</summary>
    public int ClassCount { get; private set; }

    public SampleShape? Shape { get; private set; }

    public bool HasGroups => _groups is not null;

    public bool IsSparse { get; private set; }

    public int SparseEntries { get; private set; }

    /// <summary>With fewer samples than features, training works in the samples' span.</summary>
    public bool InSpan => SampleCount < FeatureCount;

    /// <summary>m: the coordinates that a sample has during training.</summary>
    public int Width => Math.Min(SampleCount, FeatureCount);

    public int BlockRows => Math.Min(SampleCount, Tuning.SampleBlock);

    /// <summary>Scratch for one sample's features on each thread.</summary>
    public Matrix RowBuffers { get; private set; }

    public void Describe(Samples samples, ClassIndex classes, RfddlOptions options, Algebra algebra)
    {
        Classes = classes;
        Options = options;
        Algebra = algebra;
        SampleCount = samples.Count;
        FeatureCount = samples.FeatureCount;
        ClassCount = classes.Sizes.Length;
        IsSparse = samples.IsSparse;
        SparseEntries = samples.RowStarts.IsEmpty ? 0 : samples.RowStarts[^1] - samples.RowStarts[0];
        _groups = samples.Facts?.Groups;
        Shape = samples.Shape;
        _keptRows = null;
    }

    /// <summary>Narrows the problem to some of the caller's rows, with no class lost.</summary>
    public void Keep(int[] rows, ClassIndex classes)
    {
        _keptRows = rows;
        Classes = classes;
        SampleCount = rows.Length;
    }

    /// <summary>Where a row stands among the caller's samples.</summary>
    [MethodImpl(Tuning.Inline)]
    public int SourceRow(int row) => _keptRows is null ? row : _keptRows[row];

    /// <summary>The caller's group of a row, if the problem <see cref="HasGroups"/>.</summary>
    public int GroupOf(int row) => _groups![SourceRow(row)];

    /// <summary>Whether samples of this shape, with so many values that are not zero, look like word counts.</summary>
    public bool WouldBeText(long nonZeros) => FeatureCount > 1000 && nonZeros < 0.05 * ((double)SampleCount * FeatureCount);

    public void Layout(Workspace workspace)
    {
        Algebra.Layout(workspace);
        RowBuffers = workspace.TakeMatrix(Algebra.Team.Size, FeatureCount);
    }
}
