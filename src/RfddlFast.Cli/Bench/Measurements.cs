using System.Diagnostics;
using System.Runtime.CompilerServices;
using RfddlFast.Cli.Bench.Rigs;
using RfddlFast.Cli.Output;
using RfddlFast.LinearAlgebra;
using RfddlFast.LinearAlgebra.OpenBlas;
using RfddlFast.Simd;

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
            PathResult[] paths = [.. SimdPaths.Available.Select(path => Measure(path, backends))];
            double spent = Stopwatch.GetElapsedTime(start).TotalSeconds;
            if (round >= LeastRounds && spent + spent / round > TotalSeconds)
                return new(BenchResult.CurrentFormat, machine, paths, _agreement);
            progress.Reach(spent);
        }
    }

    private static double Round(double value) => Math.Round(value, Math.Clamp(3 - (int)Math.Floor(Math.Log10(value)), 0, 15));

    [MethodImpl(Tuning.Hot)]
    private static void Labels(RfddlModel<int> model, float[][] samples)
    {
        foreach (float[] sample in samples)
            model.Predict(sample);
    }

    [MethodImpl(Tuning.Hot)]
    private static void Probabilities(RfddlModel<int> model, float[][] samples, float[] result)
    {
        foreach (float[] sample in samples)
            model.PredictProbabilities(sample, result);
    }

    [MethodImpl(Tuning.Hot)]
    private static void ReadWeights(MachineLimits limits, AlignedFloats weights)
    {
        for (int i = 0; i < Synthetic.Ring; i++)
            limits.Read(weights.Span);
    }

    private PathResult Measure(SimdPath path, Backend[] backends)
    {
        var limits = MachineLimits.For(path);
        double peak = FmaRounds * limits.OperationsPerRound / Seconds(() => limits.MultiplyAdd(FmaRounds));
        BackendResult[] trained = [.. backends.Select(backend => Measure(path, backend))];
        return new(path.Name(), Round(peak / 1e9), [.. _problems.Select(problem => Predict(problem, path, limits))], trained)
        {
            Curved = [.. _problems.Select(problem => PredictCurved(problem, path, limits))],
        };
    }

    private BackendResult Measure(SimdPath path, Backend backend)
    {
        using var rig = new ProductRig(backend, path, ProductOrder);
        OpenBlasLibrary? openBlas = backend == Backend.OpenBlas ? OpenBlasLoader.Library : null;
        openBlas?.Borrow();
        double rate = rig.Operations / Seconds(rig.Multiply);
        openBlas?.Return();

        using var trainer = new RfddlTrainer(new() { Backend = backend, Threads = 1 }) { Path = path };
        return new(
            Rfddl.DescribeBackend(backend).Name,
            Round(rate / 1e9),
            [.. _problems.Select(problem => Train(trainer, problem))]);
    }

    private TrainingResult Train(RfddlTrainer trainer, Synthetic problem)
    {
        RfddlModel<int> model = null!;
        double seconds = Seconds(() => model = trainer.Train<int>(problem.Training, problem.Labels));
        if (!_firstModels.TryAdd(problem, model))
            _agreement = _agreement.With(_firstModels[problem], model, problem.NewSamples);
        return new(problem.Labels.Length, model.FeatureCount, model.Objective.Length, Round(seconds * 1e3));
    }

    private PredictionResult Predict(Synthetic problem, SimdPath path, MachineLimits limits)
    {
        var model = new RfddlModel<int>(_firstModels[problem].Content, [.. _firstModels[problem].Labels], path);
        float[] result = new float[model.Labels.Length];
        var weights = new AlignedFloats(result.Length * model.FeatureCount);
        return new(
            result.Length,
            model.FeatureCount,
            Each(() => Labels(model, problem.NewSamples)),
            Each(() => Probabilities(model, problem.NewSamples, result)),
            Each(() => ReadWeights(limits, weights)));
    }

    /// <summary>One model, trained on the best path, is packed for each.</summary>
    private CurvedResult PredictCurved(Synthetic problem, SimdPath path, MachineLimits limits)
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

        var model = new RfddlModel<int>(first.Content, [.. first.Labels], path);
        if (path != SimdPaths.Best)
            _agreement = _agreement.With(first, model, problem.NewSamples);
        int anchors = model.Direct!.AnchorCount;
        var bytes = new AlignedFloats(anchors * (model.FeatureCount / sizeof(float) + model.Labels.Length));
        return new(
            anchors, model.FeatureCount, Each(() => Labels(model, problem.NewSamples)), Each(() => ReadWeights(limits, bytes)));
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
