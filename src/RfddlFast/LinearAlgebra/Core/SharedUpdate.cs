using RfddlFast.Simd;

namespace RfddlFast.LinearAlgebra;

/// <summary>Shares each pass of one <see cref="Householder"/> reduction between the threads of a team.</summary>
internal sealed unsafe class SharedUpdate
{
    private Team _team = null!;
    private Kernels _kernels = null!;
    private Matrix _products;
    private Matrix _triangle;
    private double* _v;
    private double* _w;
    private double* _u;

    public void Layout(Workspace workspace, Team team, Kernels kernels, int order)
    {
        _team = team;
        _kernels = kernels;
        _products = workspace.TakeMatrix(team.Size, order);
    }

    /// <inheritdoc cref="Kernels.UpdateAndMultiply"/>
    public void Run(Matrix triangle, double* v, double* w, double* u, Span<double> product)
    {
        _triangle = triangle;
        _v = v;
        _w = w;
        _u = u;
        int parts = Math.Clamp(triangle.Rows / Tuning.ReductionRowsPerThread, 1, _products.Rows);
        _team.Run(parts, this, static (self, part) => self.Update(part));
        _products[parts - 1][..product.Length].CopyTo(product);
        for (int index = 0; index < parts - 1; index++)
            _kernels.AddScaled(product[..Edge(index + 1, parts)], 1, _products[index][..Edge(index + 1, parts)]);
    }

    // The first i rows hold i²/2 elements, so equal shares end at square roots.
    private int Edge(int index, int parts) => (int)Math.Round(_triangle.Rows * Math.Sqrt((double)index / parts));

    private void Update(Part part)
    {
        int start = Edge(part.Index, part.Count), end = Edge(part.Index + 1, part.Count);
        _kernels.UpdateAndMultiply(
            _triangle.First, _triangle.Stride, start, end, _v, _w, _u, _products.At(part.Index, 0));
    }
}
