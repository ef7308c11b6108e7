using RfddlFast.Benchmarks.Peers;
using RfddlFast.Diagnostics;
using RfddlFast.Simd;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>A curved model's label, alone and in a batch, beside a loop that only reads its bytes, and beside LIBSVM.</summary>
public class Curved
{
    private readonly string[] _labels = new string[SampleRing.Count];
    private RfddlModel<string> _model = null!;
    private SampleRing _ring = null!;
    private float[] _batch = [];
    private LibsvmPeer _libsvm = null!;
    private LibsvmPeer.Node[][] _nodes = [];
    private MachineLimits _limits = null!;
    private AlignedFloats _bytes;

    [Params("coil20", "digits", "fashion60000")]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        Problem problem = Problems.Get(Name);
        _model = problem.Curved;
        _ring = new(problem);
        _batch = problem.TestRows(SampleRing.Count);
        _libsvm = LibsvmPeer.For(problem);
        _nodes = Array.ConvertAll(_ring.Samples, LibsvmPeer.ToNodes);
        _limits = MachineLimits.For(SimdPaths.Best);
        _bytes = new AlignedFloats(_model.Direct!.AnchorCount * (_model.FeatureCount / sizeof(float) + _model.Labels.Length));
    }

    [Benchmark(Baseline = true)]
    public string Label() => _model.Predict(_ring.Next);

    [Benchmark(OperationsPerInvoke = SampleRing.Count)]
    public void InBatch() => _model.Predict(new Samples(_batch, _model.FeatureCount), _labels);

    [Benchmark]
    public float ReadModel() => _limits.Read(_bytes.Span);

    [Benchmark]
    public int Libsvm() => _libsvm.Predict(_nodes[_ring.NextIndex]);
}
