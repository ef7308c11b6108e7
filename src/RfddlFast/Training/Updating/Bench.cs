using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>What an update computes with. Its sizes are known only as it goes, so each matrix has its own memory.</summary>
internal sealed class Bench : IDisposable
{
    private readonly List<Workspace> _blocks = [];

    public Bench(SimdPath path, int? threads, CancellationToken cancellation)
    {
        Algebra = new(Backend.Managed, path, threads ?? ThreadLimit.Default) { Cancellation = cancellation };
        Take(workspace =>
        {
            Algebra.Layout(workspace);
            return 0;
        });
    }

    public Algebra Algebra { get; }

    public Kernels Kernels => Algebra.Kernels;

    /// <summary>It holds garbage.</summary>
    public Matrix Matrix(int rows, int columns) => Take(workspace => workspace.TakeMatrix(rows, columns));

    /// <summary>Replaces a symmetric matrix by its eigenvectors, one in each row, and returns their eigenvalues.</summary>
    public double[] Decompose(Matrix symmetric, string purpose)
    {
        (Buffer<double> values, Buffer<double> scratch) = Take(
            workspace => (workspace.Take<double>(symmetric.Rows), workspace.Take<double>(Algebra.EigenScratch(symmetric.Rows))));
        Algebra.Decompose(symmetric, values, scratch, purpose);
        return values.Span.ToArray();
    }

    /// <summary>Runs some work, and frees the matrices that it took.</summary>
    public T Briefly<T>(Func<T> work)
    {
        int kept = _blocks.Count;
        T result = work();
        FreeFrom(kept);
        return result;
    }

    public void Dispose() => FreeFrom(0);

    private void FreeFrom(int first)
    {
        _blocks[first..].ForEach(block => block.Dispose());
        _blocks.RemoveRange(first, _blocks.Count - first);
    }

    private T Take<T>(Func<Workspace, T> layout)
    {
        var workspace = new Workspace();
        _blocks.Add(workspace);
        layout(workspace);
        workspace.Allocate();
        return layout(workspace);
    }
}
