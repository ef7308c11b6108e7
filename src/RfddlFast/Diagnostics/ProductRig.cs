using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Diagnostics;

/// <summary>Three square matrices and a back end to multiply them, for benchmarks.</summary>
internal sealed class ProductRig : IDisposable
{
    private readonly Workspace _workspace = new();
    private readonly IBackend _backend;
    private readonly Matrix[] _matrices = new Matrix[3];

    public ProductRig(Backend backend, SimdPath path, int order)
    {
        _backend = Backends.Create(backend, path);
        _workspace.Measure();
        Layout(order);
        _workspace.Allocate();
        Layout(order);
        var random = new Random(1);
        for (int i = 0; i < 2 * order; i++)
        {
            foreach (ref double value in _matrices[i / order][i % order])
                value = random.NextDouble() - 0.5;
        }
    }

    public double Operations => 2 * Math.Pow(_matrices[0].Rows, 3);

    public void Multiply() => _backend.Multiply(_matrices[0], _matrices[1], _matrices[2]);

    public void Dispose() => _workspace.Dispose();

    private void Layout(int order)
    {
        _backend.Layout(_workspace);
        for (int i = 0; i < _matrices.Length; i++)
            _matrices[i] = _workspace.TakeMatrix(order, order);
    }
}
