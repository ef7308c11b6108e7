using Microsoft.ML;
using Microsoft.ML.Data;

namespace RfddlFast.ML;

/// <summary>Adds RFDDL to <c>mlContext.MulticlassClassification.Trainers</c>.</summary>
public static class RfddlCatalog
{
    /// <summary>A trainer with the settings of <see cref="RfddlOptions.Best"/>.</summary>
    /// <param name="catalog">The trainers of an <see cref="MLContext"/>.</param>
    /// <param name="labelColumnName">A column of keys, as MapValueToKey makes.</param>
    /// <param name="featureColumnName">A column of vectors of floats, of one size.</param>
    /// <param name="exampleWeightColumnName">A column of floats that say how much each row counts, or null.</param>
    public static RfddlMulticlassTrainer Rfddl(
        this MulticlassClassificationCatalog.MulticlassClassificationTrainers catalog,
        string labelColumnName = "Label", string featureColumnName = "Features", string? exampleWeightColumnName = null) =>
            catalog.Rfddl(new RfddlMulticlassTrainer.Options
            {
                LabelColumnName = labelColumnName,
                FeatureColumnName = featureColumnName,
                ExampleWeightColumnName = exampleWeightColumnName,
            });

    /// <summary>A trainer with other settings, or for pictures or signals.</summary>
    public static RfddlMulticlassTrainer Rfddl(
        this MulticlassClassificationCatalog.MulticlassClassificationTrainers catalog, RfddlMulticlassTrainer.Options options)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(options);
        return new(CatalogUtils.GetEnvironment(catalog), options);
    }
}
