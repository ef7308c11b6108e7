using Microsoft.ML;

namespace RfddlFast.Benchmarks.Peers;

/// <summary>ML.NET's usual pipeline for a table: one-hot columns and LightGBM, with only the label read.</summary>
internal sealed class MlNetRecordPeer
{
    private readonly PredictionEngine<Loan, Output> _engine;
    private Output _output = new();

    public MlNetRecordPeer(Loan[] training)
    {
        var context = new MLContext(seed: 1);
        InputOutputColumnPair[] categories = [.. Loan.CategoryNames.Select(name => new InputOutputColumnPair(name))];
        ITransformer model = context.Transforms.Conversion.MapValueToKey(nameof(Loan.Label))
            .Append(context.Transforms.Categorical.OneHotEncoding(categories))
            .Append(context.Transforms.Concatenate("Features", [.. Loan.NumberNames, .. Loan.CategoryNames]))
            .Append(context.MulticlassClassification.Trainers.LightGbm())
            .Append(context.Transforms.Conversion.MapKeyToValue(nameof(Output.PredictedLabel)))
            .Fit(context.Data.LoadFromEnumerable(training));
        _engine = context.Model.CreatePredictionEngine<Loan, Output>(model);
    }

    public string Predict(Loan loan)
    {
        _engine.Predict(loan, ref _output);
        return _output.PredictedLabel;
    }

    private sealed class Output
    {
        public string PredictedLabel { get; set; } = "";
    }
}
