using RfddlFast.Diagnostics;
using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>A square dgemm on each back end, on one thread.</summary>
public class Product
{
    private ProductRig _managed = null!;
    private ProductRig _openBlas = null!;

    [Params(200, 500, 1000, 1500)]
    public int Order { get; set; }

    [GlobalSetup]
    public void Setup() => (_managed, _openBlas) = (new(Backend.Managed, SimdPaths.Best, Order), new(Backend.OpenBlas, SimdPaths.Best, Order));

    [GlobalCleanup]
    public void Cleanup()
    {
        _managed.Dispose();
        _openBlas.Dispose();
    }

    [Benchmark(Baseline = true)]
    public void Managed() => _managed.Multiply();

    [Benchmark]
    public void OpenBlas() => _openBlas.Multiply();
}
