using Microsoft.ML;
using Microsoft.ML.Data;

namespace RfddlFast.Benchmarks.Peers;

/// <summary>An ML.NET multiclass model at its leanest: no transforms, only the label read, and both objects reused.</summary>
internal sealed class MlNetPeer
{
    private static readonly Dictionary<(Problem, string), MlNetPeer> Trained = [];

    private readonly Problem _problem;
    private readonly PredictionEngine<Input, Output> _engine;
    private readonly Input _input = new();
    private Output _output = new();

    private MlNetPeer(Problem problem, Func<MLContext, IEstimator<ITransformer>> trainer)
    {
        _problem = problem;
        var context = new MLContext(seed: 1);
        var schema = SchemaDefinition.Create(typeof(Input));
        schema[nameof(Input.Features)].ColumnType = new VectorDataViewType(NumberDataViewType.Single, problem.Training.FeatureCount);
        schema[nameof(Input.Label)].ColumnType = new KeyDataViewType(typeof(uint), problem.Classes.Length);
        Input[] rows = [.. problem.Training.Labels.Select(
            (label, row) => new Input { Features = problem.TrainingRow(row), Label = (uint)problem.ClassOf(label) })];
        ITransformer model = trainer(context).Fit(context.Data.LoadFromEnumerable(rows, schema));
        _engine = context.Model.CreatePredictionEngine<Input, Output>(model, inputSchemaDefinition: schema);
    }

    // ML.NET takes keys from 0, and gives them from 1.
    public double Accuracy => _problem.Accuracy(sample => (int)Predict(sample) - 1, _problem.Test.Count);

    /// <summary>Uncalibrated, and trained briefly on the raw values, since its training does not change its speed.</summary>
    public static MlNetPeer Linear(Problem problem) => Get(problem, nameof(Linear), context =>
        context.MulticlassClassification.Trainers.SdcaNonCalibrated(l1Regularization: 0, maximumNumberOfIterations: 5));

    public static MlNetPeer LightGbm(Problem problem) =>
        Get(problem, nameof(LightGbm), context => context.MulticlassClassification.Trainers.LightGbm());

    public uint Predict(float[] sample)
    {
        _input.Features = sample;
        _engine.Predict(_input, ref _output);
        return _output.PredictedLabel;
    }

    private static MlNetPeer Get(Problem problem, string kind, Func<MLContext, IEstimator<ITransformer>> trainer) =>
        Trained.GetValueOrDefault((problem, kind)) ?? (Trained[(problem, kind)] = new(problem, trainer));

    private sealed class Input
    {
        public float[] Features { get; set; } = [];

        public uint Label { get; set; }
    }

    private sealed class Output
    {
        public uint PredictedLabel { get; set; }
    }
}
