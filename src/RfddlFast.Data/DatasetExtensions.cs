using RfddlFast.Data.Contents;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data;

/// <summary>Gives a model whole data sets. Each call first matches the data to it, as <see cref="Dataset.For"/> does.</summary>
public static class DatasetExtensions
{
    /// <summary>Measures the accuracy, the log loss and the confusions on a labelled data set.</summary>
    /// <exception cref="DataFileException">The data cannot be matched to the model, or has no label that it knows.</exception>
    public static Evaluation<string> Evaluate(this RfddlModel<string> model, Dataset data)
    {
        Dataset matched = Match(model, data);
        matched.RequireLabels();
        if (matched.Count > 0 && !matched.Labels.Intersect(model.Labels).Any())
        {
            throw new DataFileException(
                matched.Name,
                $"no label from {matched.LabelSource}, such as {Phrases.Quote(matched.Labels[0])}, is one that the model knows",
                $"Spell them as in training ({Phrases.List(model.Labels.Select(label => Phrases.Quote(label)))}), "
                + $"or name their column with {OptionNames.Label}");
        }

        return model.Evaluate(matched.Samples, matched.Labels);
    }

    /// <summary>The label of each sample, in a new array.</summary>
    /// <exception cref="DataFileException">The data cannot be matched to the model.</exception>
    public static string[] Predict(this RfddlModel<string> model, Dataset data)
    {
        Dataset matched = Match(model, data);
        return model.PredictAll(matched.Samples);
    }

    /// <summary>For each sample, a new array of its probability for each of the model's labels.</summary>
    /// <inheritdoc cref="Predict" path="/exception"/>
    public static float[][] PredictProbabilities(this RfddlModel<string> model, Dataset data)
    {
        Dataset matched = Match(model, data);
        return model.PredictProbabilities(matched.Samples);
    }

    /// <summary>Each sample's familiarity, in a new array. It is low for a sample unlike those of training.</summary>
    /// <inheritdoc cref="Predict" path="/exception"/>
    /// <exception cref="InvalidOperationException">The model has no familiarity.</exception>
    public static float[] PredictFamiliarity(this RfddlModel<string> model, Dataset data)
    {
        Dataset matched = Match(model, data);
        return model.PredictFamiliarity(matched.Samples);
    }

    /// <summary>
    /// A copy of an updatable model that has also learned from a labelled data set, with its weights. New labels become classes,
    /// and the ranges that the model remembers grow to hold the new values.
    /// </summary>
    /// <exception cref="DataFileException">The data cannot be matched to the model, or has no labels.</exception>
    /// <exception cref="InvalidOperationException">The model is not updatable.</exception>
    public static RfddlModel<string> Update(this RfddlModel<string> model, Dataset data)
    {
        ArgumentNullException.ThrowIfNull(data);
        Dataset matched = data.Matched(model, isForUpdate: true);
        matched.RequireLabels();
        RfddlModel<string> updated = model.Update(matched.Samples, matched.Labels);
        foreach ((string key, string value) in Annotation.AfterUpdate(model, matched.Contents))
            updated = updated.WithMetadata(key, value);
        return updated;
    }

    private static Dataset Match(RfddlModel<string> model, Dataset data)
    {
        ArgumentNullException.ThrowIfNull(data);
        return data.For(model);
    }
}
