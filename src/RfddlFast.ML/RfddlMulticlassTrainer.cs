using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Runtime;
using Microsoft.ML.Trainers;
using static Microsoft.ML.SchemaShape.Column;

namespace RfddlFast.ML;

/// <summary>
/// Trains an RFDDL classifier in a pipeline. Its transformer adds Score, with each class's probability, and PredictedLabel.
/// </summary>
public sealed class RfddlMulticlassTrainer
    : ITrainerEstimator<MulticlassPredictionTransformer<RfddlModelParameters>, RfddlModelParameters>
{
    private readonly IHostEnvironment _environment;
    private readonly Options _options;

    internal RfddlMulticlassTrainer(IHostEnvironment environment, Options options)
    {
        ArgumentException.ThrowIfNullOrEmpty(options.LabelColumnName);
        ArgumentException.ThrowIfNullOrEmpty(options.FeatureColumnName);
        ArgumentNullException.ThrowIfNull(options.Training);
        _environment = environment;
        _options = options;
    }

    /// <summary>Says that the trainer scales the features itself, and reads the rows once.</summary>
    public TrainerInfo Info { get; } = new(normalization: false, caching: false);

    /// <summary>Trains on the rows that have a label.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A column is missing, or of the wrong type.</exception>
    /// <exception cref="SampleException">A value is NaN or infinite, or there is too little to learn from.</exception>
    public MulticlassPredictionTransformer<RfddlModelParameters> Fit(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        CheckColumns(SchemaShape.Create(input.Schema));
        var rows = new TrainingRows(input, _options);
        var parameters = new RfddlModelParameters(rows.Train(), rows.ClassCount);
        return new(_environment, parameters, input.Schema, _options.FeatureColumnName, _options.LabelColumnName);
    }

    /// <summary>The columns that the transformer will give.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A column is missing, or of the wrong type.</exception>
    public SchemaShape GetOutputSchema(SchemaShape inputSchema)
    {
        ArgumentNullException.ThrowIfNull(inputSchema);
        CheckColumns(inputSchema);

        // Every multiclass trainer adds the same columns with the same annotations, so one of ML.NET's can describe them.
        return new MLContext().MulticlassClassification.Trainers
            .SdcaMaximumEntropy(_options.LabelColumnName, _options.FeatureColumnName)
            .GetOutputSchema(inputSchema);
    }

    private void CheckColumns(SchemaShape schema)
    {
        Require(
            "label", _options.LabelColumnName, "keys of UInt32, which MapValueToKey makes",
            column => column.IsKey && Is(column, VectorKind.Scalar, NumberDataViewType.UInt32));
        Require(
            "feature", _options.FeatureColumnName, "vectors of Single of one size, which Concatenate makes",
            column => Is(column, VectorKind.Vector, NumberDataViewType.Single));
        if (_options.ExampleWeightColumnName is { } weights)
            Require("weight", weights, "Single", column => Is(column, VectorKind.Scalar, NumberDataViewType.Single));

        void Require(string role, string name, string expected, Func<SchemaShape.Column, bool> fits)
        {
            if (!schema.TryFindColumn(name, out SchemaShape.Column column))
            {
                string names = string.Join(", ", schema.Select(other => other.Name));
                throw Mismatch($"There is no {role} column '{name}'. The columns are {names}.");
            }

            if (!fits(column))
                throw Mismatch($"The {role} column '{name}' holds {column.GetTypeString()}, and must hold {expected}.");
        }
    }

    private static bool Is(SchemaShape.Column column, VectorKind kind, DataViewType item) =>
        column.Kind == kind && column.ItemType.Equals(item);

    // This is the type that ML.NET's own trainers throw.
    private static ArgumentOutOfRangeException Mismatch(string message) => new(paramName: null, message);

    /// <summary>The columns to read, and how to train.</summary>
    public sealed class Options
    {
        /// <summary>A column of keys, as MapValueToKey makes. Rows whose key is missing are left out.</summary>
        public string LabelColumnName { get; init; } = "Label";

        /// <summary>A column of vectors of floats, of one size. They may be sparse.</summary>
        public string FeatureColumnName { get; init; } = "Features";

        /// <summary>A column of floats, or null. Each row counts as that many copies of it.</summary>
        public string? ExampleWeightColumnName { get; init; }

        /// <summary>The library's settings. The seed is theirs, not that of the <see cref="MLContext"/>.</summary>
        public RfddlOptions Training { get; init; } = RfddlOptions.Best;

        /// <summary>How the features lie as a picture or a signal, or null for plain vectors.</summary>
        public SampleShape? Shape { get; init; }
    }
}
