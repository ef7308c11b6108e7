using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>What one training is given, and its sizes. In memory every matrix has a sample or an atom in each row.</summary>
internal sealed class Problem
{
    /// <summary>Relative differences below this are ties, so that rounding decides nothing.</summary>
    public const double Tie = 1e-9;

    private int[]? _keptRows;

    public PinnedSamples Samples { get; } = new();

    public Omissions Omitted { get; set; }

    public RfddlOptions Options { get; set; } = null!;

    public ClassIndex Classes { get; private set; } = null!;

    public Algebra Algebra { get; private set; } = null!;

    public Kernels Kernels => Algebra.Kernels;

    /// <summary>N.</summary>
    public int SampleCount { get; private set; }

    /// <summary>n.</summary>
    public int FeatureCount { get; private set; }

    /// <summary>c.</summary>
    public int ClassCount { get; private set; }

    /// <summary>K.</summary>
    public int AtomCount { get; private set; }

    public int AtomsPerClass
    {
        get;
        set
        {
            field = value;
            AtomCount = 0;
            foreach (int size in Classes.Sizes)
                AtomCount += Math.Min(size, value);
        }
    }

    public bool IsSparse { get; private set; }

    public int SparseEntries { get; private set; }

    /// <summary>With fewer samples than features, training works in the samples' span.</summary>
    public bool InSpan => SampleCount < FeatureCount;

    /// <summary>m: the coordinates that a sample has during training.</summary>
    public int Width => Math.Min(SampleCount, FeatureCount);

    /// <summary>The rows that are lifted to features at a time.</summary>
    public int FeatureRows => Math.Max(ClassCount, 32);

    public int BlockRows => Math.Min(SampleCount, Tuning.SampleBlock);

    /// <summary>H, N × c: the labels as indicators, centred.</summary>
    public Matrix Targets { get; private set; }

    public Buffer<double> LogPriors { get; private set; }

    /// <summary>Scratch for a block of scaled samples. In the span they are all kept, and it is empty.</summary>
    public Matrix Block { get; private set; }

    /// <summary>Scratch for one sample's features on each thread.</summary>
    public Matrix RowBuffers { get; private set; }

    /// <summary>The ridge that stands in for one of zero, where the print inverts a singular matrix.</summary>
    public static double Jitter(double trace, int order) => Math.Max(1e-8 * trace / order, 1e-150);

    /// <summary>The first index whose loss ties with the least.</summary>
    public static int FirstLeast(ReadOnlySpan<double> losses)
    {
        double least = double.PositiveInfinity;
        foreach (double loss in losses)
            least = double.MinNumber(least, Math.Max(loss, Tie));
        for (int i = 0; i < losses.Length; i++)
        {
            if (losses[i] <= least * (1 + Tie))
                return i;
        }

        throw Algebra.Unsolvable("the held-out losses overflowed");
    }

    /// <summary>Whether a loss is below another by more than a tie.</summary>
    public static bool IsLess(double loss, double other) => FirstLeast([other, loss]) == 1;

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
        AtomsPerClass = options.AtomsPerClassFor(ClassCount);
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

    /// <summary>Whether samples of this shape, with so many values that are not zero, look like word counts.</summary>
    public bool WouldBeText(long nonZeros) => FeatureCount > 1000 && nonZeros < 0.05 * ((double)SampleCount * FeatureCount);

    public void Layout(Workspace workspace)
    {
        Algebra.Layout(workspace);
        RowBuffers = workspace.TakeMatrix(Algebra.Team.Size, FeatureCount);
    }

    /// <summary>
    /// What only the dictionary and the audit need. With thousands of classes, the targets alone take gigabytes.
    /// </summary>
    public void LayoutTargets(Workspace workspace)
    {
        Targets = workspace.TakeMatrix(SampleCount, ClassCount);
        LogPriors = workspace.Take<double>(ClassCount);
        Block = workspace.TakeMatrix(InSpan ? 0 : BlockRows, FeatureCount);
    }

    public double ShareOf(int j) => (double)Classes.Sizes[j] / SampleCount;

    [MethodImpl(Tuning.Hot)]
    public void FillTargets()
    {
        for (int j = 0; j < ClassCount; j++)
        {
            Targets[0, j] = -ShareOf(j);
            LogPriors[j] = Math.Log(ShareOf(j));
        }

        for (int i = SampleCount - 1; i >= 0; i--)
        {
            Targets[0].CopyTo(Targets[i]);
            Targets[i, Classes.ClassOf[i]] += 1;
        }
    }
}
