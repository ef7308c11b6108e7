using RfddlFast.Benchmarks.Peers;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>The labels of 10,000 samples. The peer tries both layouts, whole and in blocks that suit OpenBLAS's small-matrix kernels.</summary>
public class Batch
{
    private const int Count = 10_000, Block = 48;

    private readonly string[] _labels = new string[Count];
    private readonly int[] _classes = new int[Count];
    private RfddlModel<string> _model = null!;
    private float[] _samples = [];
    private float[] _scores = [];
    private BlasPeer _byClass = null!;
    private BlasPeer _byFeature = null!;

    public static string[] Shapes => Problems.Shapes;

    [ParamsSource(nameof(Shapes))]
    public string Shape { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        Problem problem = Problems.OfShape(Shape);
        (_model, _samples) = (problem.Model, problem.TestRows(Count));
        (_byClass, _byFeature) = (new(_model, true), new(_model, false));
        _scores = _byClass.ScoresFor(Count);
    }

    [Benchmark(Baseline = true)]
    public void OneThread() => _model.Predict(new Samples(_samples, _model.FeatureCount), _labels);

    [Benchmark]
    public void TwoThreads() => _model.Predict(new Samples(_samples, _model.FeatureCount), _labels, threads: 2);

    [Benchmark]
    public void SgemmByClass() => _byClass.Sgemm(_samples, _scores, _classes, Count);

    [Benchmark]
    public void SgemmByFeature() => _byFeature.Sgemm(_samples, _scores, _classes, Count);

    [Benchmark]
    public void SgemmByClassInBlocks() => _byClass.Sgemm(_samples, _scores, _classes, Block);

    [Benchmark]
    public void SgemmByFeatureInBlocks() => _byFeature.Sgemm(_samples, _scores, _classes, Block);
}
