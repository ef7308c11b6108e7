using RfddlFast.Benchmarks.Peers;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>A curved model's label beside ML.NET's LightGBM.</summary>
public class Boosting
{
    private RfddlModel<string> _model = null!;
    private SampleRing _ring = null!;
    private MlNetPeer _lightGbm = null!;

    [Params("coil20", "digits")]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        Problem problem = Problems.Get(Name);
        _model = problem.Curved;
        _ring = new(problem);
        _lightGbm = MlNetPeer.LightGbm(problem);
    }

    [Benchmark(Baseline = true)]
    public string Label() => _model.Predict(_ring.Next);

    [Benchmark]
    public uint LightGbm() => _lightGbm.Predict(_ring.Next);
}
