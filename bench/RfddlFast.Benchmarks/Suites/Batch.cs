using RfddlFast.Benchmarks.Peers;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>
/// The integer labels of 10,000 samples. The peer tries both layouts, whole and in blocks that suit its small-matrix kernels.
/// </summary>
public class Batch
{
    private const int Count = 10_000, Block = 48;

    private readonly int[] _classes = new int[Count];
    private RfddlModel<int> _model = null!;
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
        _model = problem.Model.WithLabels([.. Enumerable.Range(0, problem.Model.Labels.Length)]);
        _samples = problem.TestRows(Count);
        _byClass = new(problem.Model, byClass: true);
        _byFeature = new(problem.Model, byClass: false);
        _scores = _byClass.ScoresFor(Count);
    }

    [Benchmark(Baseline = true)]
    public void OneThread() => _model.Predict(new Samples(_samples, _model.FeatureCount), _classes);

    [Benchmark]
    public void TwoThreads() => _model.Predict(new Samples(_samples, _model.FeatureCount), _classes, threads: 2);

    [Benchmark]
    public void SgemmByClass() => _byClass.Sgemm(_samples, _scores, _classes, Count);

    [Benchmark]
    public void SgemmByFeature() => _byFeature.Sgemm(_samples, _scores, _classes, Count);

    [Benchmark]
    public void SgemmByClassInBlocks() => _byClass.Sgemm(_samples, _scores, _classes, Block);

    [Benchmark]
    public void SgemmByFeatureInBlocks() => _byFeature.Sgemm(_samples, _scores, _classes, Block);
}
