using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// For N ≥ n: the coordinates are the scaled features. Blocks are scaled from the caller's samples, which are never copied whole.
/// </summary>
internal sealed class FeatureSpace(Problem problem, Scaler scaler) : SampleSpace(problem, scaler)
{
    private Matrix _axes;
    private Matrix _blockStorage;
    private Matrix _block;
    private int _start;

    protected override Matrix Spectrum => _axes;

    public override void Layout(Workspace workspace)
    {
        base.Layout(workspace);
        _axes = workspace.TakeMatrix(Problem.FeatureCount, Problem.FeatureCount);
        _blockStorage = workspace.TakeMatrix(Problem.BlockRows, Problem.FeatureCount);
    }

    public override void FormGram()
    {
        for (int start = 0; start < Problem.SampleCount; start += Tuning.SampleBlock)
            Problem.Algebra.Gram(Block(start).T, _axes, 1, accumulate: start > 0);
    }

    public override Matrix Block(int start)
    {
        _start = start;
        _block = _blockStorage.RowRange(0, RowsInBlock(start));
        Team team = Problem.Algebra.Team;
        team.Run(team.PartsFor(_block), this, static (self, part) => self.ScaleRows(part));
        return _block;
    }

    public override ReadOnlySpan<double> Row(int row, Span<double> buffer)
    {
        Scaler.Apply(row, buffer);
        return buffer;
    }

    public override Matrix ToPrincipal(Matrix rows, Matrix buffer)
    {
        buffer = buffer.Slice(0, 0, rows.Rows, rows.Columns);
        Problem.Algebra.Multiply(rows, _axes.T, buffer);
        return buffer;
    }

    public override Matrix ToFeatures(Matrix rows, Matrix buffer) => rows;

    public override double[] ForModel(Matrix rows) => rows.ToArray();

    public override RowBasis? BasisForModel() => null;

    protected override void FindCoordinates()
    {
        if (Scaler.Kind == Scaling.None)
            Scaler.Mean.Span.CopyTo(Offset.Span);
    }

    protected override void FromPrincipal(Matrix principal, Matrix rows) => Problem.Algebra.Multiply(principal, _axes, rows);

    [MethodImpl(Tuning.Hot)]
    private void ScaleRows(Part part)
    {
        for ((int i, int end) = part.Of(_block.Rows); i < end; i++)
            Scaler.Apply(_start + i, _block[i]);
    }
}
