namespace RfddlFast.Benchmarks.Suites;

/// <summary>What familiarity adds to a direct model's probabilities.</summary>
public class Familiarity
{
    private readonly float[] _familiarity = new float[1];
    private RfddlModel<string> _model = null!;
    private SampleRing _ring = null!;
    private float[] _probabilities = [];

    [Params("curved coil20", "curved digits", "curved fashion60000", "linear coil20", "linear digits", "best-linear digits", "best-curved digits")]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        Problem problem = Problems.Get(Name.Split(' ')[1]);
        _model = Name.Split(' ')[0] switch
        {
            "curved" => problem.Curved,
            "linear" => problem.LinearDirect,
            "best-linear" => problem.Train(RfddlOptions.Best with { Boundary = Boundary.Linear }),
            _ => problem.Train(RfddlOptions.Best with { Boundary = Boundary.Curved }),
        };
        _ring = new(problem);
        _probabilities = new float[_model.Labels.Length];
    }

    [Benchmark(Baseline = true)]
    public void Probabilities() => _model.PredictProbabilities((ReadOnlySpan<float>)_ring.Next, _probabilities);

    [Benchmark]
    public void WithFamiliarity() => _model.PredictProbabilities((ReadOnlySpan<float>)_ring.Next, _probabilities, _familiarity);
}
