using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>The largest sizes among the regressions of one training.</summary>
/// <param name="Order">Of the Gram matrix.</param>
/// <param name="PrimalOrder">Likewise, among those that read their rows in blocks.</param>
/// <param name="Judged">The rows that judge a fit.</param>
/// <param name="Outputs">The dimensions of a soft label.</param>
/// <param name="LargestGroup">The rows of a group, or 0 without groups.</param>
/// <param name="GroupedRows">The rows of all the judged groups.</param>
internal readonly record struct RegressionSizes(
    int Order, int PrimalOrder, int Judged, int Outputs, int LargestGroup, int GroupedRows)
{
    /// <summary>The most rows that are projected at once: the judged rows, or a batch of whole groups.</summary>
    public int ProjectedRows => Math.Max(Judged, Math.Min(GroupedRows, Math.Max(LargestGroup, Tuning.GroupBatchRows)));

    public RegressionSizes With(Regression regression) => new(
        Math.Max(Order, regression.Order),
        Math.Max(PrimalOrder, regression.Features.IsDual ? 0 : regression.Order),
        Math.Max(Judged, regression.Cohort.Judged.Length),
        Math.Max(Outputs, regression.Outputs),
        Math.Max(LargestGroup, regression.Cohort.Groups?.LargestSize ?? 0),
        Math.Max(GroupedRows, regression.Cohort.Groups?.MemberCount ?? 0));
}

/// <summary>Memory that a regression needs only within a call, and so shares with the others.</summary>
internal sealed unsafe class RegressionScratch(Problem problem)
{
    private Buffer<double> _reflectors;

    /// <summary>A block of rows of features.</summary>
    public Matrix Block { get; private set; }

    /// <summary>Its transpose.</summary>
    public Matrix Columns { get; private set; }

    /// <summary>The sum of each class's features, and then a row for their mean.</summary>
    public Matrix ClassSums { get; private set; }

    public Buffer<double> Vector { get; private set; }

    public SharedUpdate SharedUpdate { get; } = new();

    /// <summary>0, 1, 2 … for every sample.</summary>
    public Buffer<int> AllRows { get; private set; }

    public void Layout(Workspace workspace, RegressionSizes sizes, int projectedRows)
    {
        int longestSide = Math.Max(Math.Max(sizes.Order, projectedRows), problem.ClassCount);
        _reflectors = workspace.Take<double>(Reflectors.Scratch(longestSide));
        Block = workspace.TakeMatrix(problem.BlockRows, sizes.PrimalOrder);
        Columns = workspace.TakeMatrix(sizes.PrimalOrder, problem.BlockRows);
        ClassSums = workspace.TakeMatrix(problem.ClassCount + 1, sizes.PrimalOrder);
        Vector = workspace.Take<double>(sizes.Order);
        SharedUpdate.Layout(workspace, problem.Algebra.Team, problem.Kernels, sizes.Order);
        AllRows = workspace.Take<int>(problem.SampleCount);
    }

    public void Prepare()
    {
        for (int row = 0; row < AllRows.Length; row++)
            AllRows[row] = row;
    }

    public Reflectors ReflectorsOf(TridiagonalForm form) => new(problem.Algebra, form.Matrix, _reflectors.First);
}
