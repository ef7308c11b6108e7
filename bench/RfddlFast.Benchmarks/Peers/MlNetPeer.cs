using Microsoft.ML;
using Microsoft.ML.Data;

namespace RfddlFast.Benchmarks.Peers;

/// <summary>ML.NET's linear multiclass model at its leanest: no calibration, no transforms, only the label read, and both objects reused.</summary>
internal sealed class MlNetPeer : IDisposable
{
    private readonly PredictionEngine<Input, Output> _engine;
    private readonly Input _input = new();
    private Output _output = new();

    public MlNetPeer(Problem problem)
    {
        var context = new MLContext(seed: 1);
        var schema = SchemaDefinition.Create(typeof(Input));
        schema[nameof(Input.Features)].ColumnType = new VectorDataViewType(NumberDataViewType.Single, problem.Training.FeatureCount);
        schema[nameof(Input.Label)].ColumnType = new KeyDataViewType(typeof(uint), problem.Model.Labels.Length);
        double[] row = new double[problem.Training.FeatureCount];
        Input[] rows = [.. problem.Training.Labels.Select((label, i) =>
        {
            problem.Training.CopyRow(i, row);
            return new Input { Features = Array.ConvertAll(row, value => (float)value), Label = (uint)problem.Model.Labels.IndexOf(label) + 1 };
        })];
        ITransformer model = context.MulticlassClassification.Trainers.SdcaNonCalibrated(l1Regularization: 0, maximumNumberOfIterations: 5)
            .Fit(context.Data.LoadFromEnumerable(rows, schema));
        _engine = context.Model.CreatePredictionEngine<Input, Output>(model, inputSchemaDefinition: schema);
    }

    public uint Predict(float[] sample)
    {
        _input.Features = sample;
        _engine.Predict(_input, ref _output);
        return _output.PredictedLabel;
    }

    public void Dispose() => _engine.Dispose();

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
