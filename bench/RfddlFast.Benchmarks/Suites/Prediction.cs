using RfddlFast.Benchmarks.Peers;
using RfddlFast.Cli.Bench.Rigs;
using RfddlFast.Simd;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>One prediction through the public API. Each call takes the next of a ring of real test samples.</summary>
public class Prediction
{
    private const int Ring = 256;

    private RfddlModel<string> _model = null!;
    private float[][] _samples = [];
    private float[] _result = [];
    private BlasPeer _byClass = null!;
    private BlasPeer _byFeature = null!;
    private MlNetPeer _mlNet = null!;
    private OnnxPeer _onnx = null!;
    private MachineLimits _limits = null!;
    private AlignedFloats _weights;
    private int _next;

    public static string[] Shapes => Problems.Shapes;

    [ParamsSource(nameof(Shapes))]
    public string Shape { get; set; } = "";

    private float[] Sample => _samples[_next++ & (Ring - 1)];

    [GlobalSetup]
    public void Setup()
    {
        Problem problem = Problems.OfShape(Shape);
        _model = problem.Model;
        _samples = [.. problem.TestRows(Ring).Chunk(_model.FeatureCount)];
        _result = new float[_model.Labels.Length];
        (_byClass, _byFeature, _mlNet, _onnx) = (new(_model, true), new(_model, false), new(problem), new(_model));
        (_limits, _weights) = (MachineLimits.For(SimdPaths.Best), BlasPeer.Lay(_model, byClass: true));
    }

    [GlobalCleanup]
    public void Cleanup()
    {
        _mlNet.Dispose();
        _onnx.Dispose();
    }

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
