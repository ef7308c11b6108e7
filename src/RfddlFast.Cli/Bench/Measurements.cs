using System.Diagnostics;
using System.Runtime.CompilerServices;
using RfddlFast.Cli.Output;
using RfddlFast.Diagnostics;

namespace RfddlFast.Cli.Bench;

/// <summary>
/// Times every SIMD path and back end that this process can run, on one thread. A shared machine slows down for seconds
/// at a time, so all figures are taken round after round, and each keeps its fastest run.
/// </summary>
internal sealed class Measurements
{
    private const int ProductOrder = 600,
        FmaRounds = 100_000,
        LeastRounds = 2,
        TotalSeconds = 15;
    private const double SecondsEach = 0.02;

    private readonly Synthetic[] _problems = [new(20, 1024, 200), new(10, 64, 600)];
    private readonly Dictionary<Synthetic, RfddlModel<int>> _firstModels = [];
    private readonly Dictionary<Synthetic, RfddlModel<int>> _curvedModels = [];
    private readonly Dictionary<int, double> _fastest = [];
    private Agreement _agreement = Agreement.Empty;
    private int _place;

    public BenchResult Run(Terminal terminal)
    {
        var machine = Machine.Here();
        Backend[] backends = machine.Openblas is null ? [Backend.Managed] : [Backend.Managed, Backend.OpenBlas];
        using ProgressLine progress = terminal.BeginProgress("Measuring", TotalSeconds);
        long start = Stopwatch.GetTimestamp();
        for (int round = 1; ; round++)
        {
            _place = 0;
            _agreement = Agreement.Empty;
            _firstModels.Clear();
            PathResult[] paths = [.. SimdProbe.Available.Select(path => Measure(path, backends))];
            double spent = Stopwatch.GetElapsedTime(start).TotalSeconds;
            if (round >= LeastRounds && spent + spent / round > TotalSeconds)
                return new(BenchResult.CurrentFormat, machine, paths, _agreement);
            progress.Reach(spent);
        }
    }

    private static double Round(double value) => Math.Round(value, Math.Clamp(3 - (int)Math.Floor(Math.Log10(value)), 0, 15));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Labels(RfddlModel<int> model, float[][] samples)
    {
        foreach (float[] sample in samples)
            model.Predict(sample);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Probabilities(RfddlModel<int> model, float[][] samples, float[] result)
    {
        foreach (float[] sample in samples)
            model.PredictProbabilities(sample, result);
    }

    private PathResult Measure(SimdProbe path, Backend[] backends)
    {
        double peak = Gigaflops(path.MultiplyAdd(FmaRounds));
        BackendResult[] trained = [.. backends.Select(backend => Measure(path, backend))];
        return new(path.Name, peak, [.. _problems.Select(problem => Predict(problem, path))], trained)
        {
            Curved = [.. _problems.Select(problem => PredictCurved(problem, path))],
        };
    }

    private BackendResult Measure(SimdProbe path, Backend backend)
    {
        double rate = Gigaflops(path.Product(backend, ProductOrder));
        using RfddlTrainer trainer = path.CreateTrainer(new() { Backend = backend, Threads = 1 });
        return new(Rfddl.DescribeBackend(backend).Name, rate, [.. _problems.Select(problem => Train(trainer, problem))]);
    }

    private double Gigaflops(ProbeLoop loop)
    {
        using (loop)
            return Round(loop.Operations / Seconds(loop.Run) / 1e9);
    }

    private TrainingResult Train(RfddlTrainer trainer, Synthetic problem)
    {
        RfddlModel<int> model = null!;
        double seconds = Seconds(() => model = trainer.Train<int>(problem.Training, problem.Labels));
        if (!_firstModels.TryAdd(problem, model))
            _agreement = _agreement.With(_firstModels[problem], model, problem.NewSamples);
        return new(problem.Labels.Length, model.FeatureCount, model.Objective.Length, Round(seconds * 1e3));
    }

    private PredictionResult Predict(Synthetic problem, SimdProbe path)
    {
        RfddlModel<int> model = path.Repack(_firstModels[problem]);
        float[] result = new float[model.Labels.Length];
        using ProbeLoop weights = path.Read(result.Length * model.FeatureCount, Synthetic.Ring);
        return new(
            result.Length,
            model.FeatureCount,
            Each(() => Labels(model, problem.NewSamples)),
            Each(() => Probabilities(model, problem.NewSamples, result)),
            Each(weights.Run));
    }

    /// <summary>One model, trained on the best path, is packed for each.</summary>
    private CurvedResult PredictCurved(Synthetic problem, SimdProbe path)
    {
        if (!_curvedModels.TryGetValue(problem, out RfddlModel<int>? first))
        {
            RfddlOptions options = RfddlOptions.Accurate with
            {
                Boundary = Boundary.Curved,
                Metric = Metric.Manhattan,
                Scaling = Scaling.Standard,
                Roots = Roots.Off,
                Threads = 1,
            };
            first = _curvedModels[problem] = Rfddl.Train<int>(problem.Training, problem.Labels, options);
        }

        RfddlModel<int> model = path.Repack(first);
        if (path != SimdProbe.Available[0])
            _agreement = _agreement.With(first, model, problem.NewSamples);
        int anchors = model.Direct!.AnchorCount;
        using ProbeLoop bytes = path.Read(anchors * (model.FeatureCount / sizeof(float) + model.Labels.Length), Synthetic.Ring);
        return new(anchors, model.FeatureCount, Each(() => Labels(model, problem.NewSamples)), Each(bytes.Run));
    }

    private double Each(Action ring) => Round(Seconds(ring) * 1e9 / Synthetic.Ring);

    /// <summary>The fastest run so far of this figure, which is known by its place in a round.</summary>
    private double Seconds(Action work)
    {
        double best = _fastest.GetValueOrDefault(_place, double.MaxValue);
        for (double spent = 0; spent < SecondsEach;)
        {
            long start = Stopwatch.GetTimestamp();
            work();
            double seconds = Math.Max(1.0, Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
            best = Math.Min(best, seconds);
            spent += seconds;
        }

        return _fastest[_place++] = best;
    }
}
