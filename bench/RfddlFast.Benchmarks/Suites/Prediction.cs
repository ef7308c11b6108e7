using RfddlFast.Benchmarks.Peers;
using RfddlFast.Diagnostics;
using RfddlFast.Simd;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>One prediction through the public API. Each call takes the next of a ring of real test samples.</summary>
public class Prediction
{
    private RfddlModel<string> _model = null!;
    private SampleRing _ring = null!;
    private float[] _result = [];
    private BlasPeer _byClass = null!;
    private BlasPeer _byFeature = null!;
    private MlNetPeer _mlNet = null!;
    private OnnxPeer _onnx = null!;
    private MachineLimits _limits = null!;
    private AlignedFloats _weights;

    public static string[] Shapes => Problems.Shapes;

    [ParamsSource(nameof(Shapes))]
    public string Shape { get; set; } = "";

    private float[] Sample => _ring.Next;

    [GlobalSetup]
    public void Setup()
    {
        Problem problem = Problems.OfShape(Shape);
        _model = problem.Model;
        _ring = new(problem);
        _result = new float[_model.Labels.Length];
        _byClass = new(_model, byClass: true);
        _byFeature = new(_model, byClass: false);
        _mlNet = MlNetPeer.Linear(problem);
        _onnx = OnnxPeer.For(_model);
        _limits = MachineLimits.For(SimdPaths.Best);
        _weights = BlasPeer.Lay(_model, byClass: true);
    }

    [GlobalCleanup]
    public void Cleanup() => _onnx.Dispose();

    [Benchmark(Baseline = true)]
    public string Label() => _model.Predict(Sample);

    [Benchmark]
    public void SgemvByClass() => _byClass.Sgemv(Sample, _result);

    [Benchmark]
    public void SgemvByFeature() => _byFeature.Sgemv(Sample, _result);

    [Benchmark]
    public uint MlNet() => _mlNet.Predict(Sample);

    [Benchmark]
    public float[] OnnxRuntime() => _onnx.Score(Sample);

    [Benchmark]
    public void Probabilities() => _model.PredictProbabilities((ReadOnlySpan<float>)Sample, _result);

    [Benchmark]
    public float ReadWeights() => _limits.Read(_weights.Span);
}
