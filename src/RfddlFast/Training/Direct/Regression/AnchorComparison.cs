using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Gives blocks of a cohort's rows their similarities to placed anchors, less the similarities' means.</summary>
internal sealed unsafe class AnchorComparison(Problem problem, Anchors anchors)
{
    private Buffer<byte> _rounded;
    private (Buffer<int> Rows, double Rate, Buffer<double> Means, Matrix Result) _call;

    public void Layout(Workspace workspace, int blockRows) =>
        _rounded = workspace.Take<byte>((long)blockRows * anchors.SampleBytes);

    public void Run(ReadOnlySpan<int> rows, double rate, Buffer<double> means, Matrix similarities)
    {
        fixed (int* first = rows)
        {
            _call = (new(first, rows.Length), rate, means, similarities);
            problem.Algebra.Team.Run(anchors.PartsFor(rows.Length), this, static (self, part) => self.Compare(part));
        }
    }

    [MethodImpl(Tuning.Hot)]
    private void Compare(Part part)
    {
        for ((int start, int end) = part.Of(_call.Rows.Length); start < end; start += Tuning.DistanceRows)
        {
            Matrix block = _call.Result.RowRange(start, Math.Min(Tuning.DistanceRows, end - start));
            byte* bytes = _rounded.First + (nint)start * anchors.SampleBytes;
            for (int i = 0; i < block.Rows; i++)
                anchors.Round(_call.Rows[start + i], bytes + (nint)i * anchors.SampleBytes, problem.RowBuffers[part.Index]);

            anchors.Measure(bytes, block);
            for (int i = 0; i < block.Rows; i++)
            {
                problem.Kernels.ToSimilarities(block[i], _call.Rate);
                problem.Kernels.AddScaled(block[i], -1, _call.Means.Span);
            }
        }
    }
}
