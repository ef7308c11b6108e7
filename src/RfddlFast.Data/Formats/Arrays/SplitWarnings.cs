using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Formats.Arrays;

/// <summary>Says when the part of a split that was read may not be the one that was meant.</summary>
internal static class SplitWarnings
{
    public static IEnumerable<string> Find(ArrayFile file, DatasetOptions options, ArrayChoice chosen, StoredArray? test)
    {
        string samples = Phrases.Quote(chosen.Samples.Name);
        ArrayName name = file.Parse(chosen.Samples.Name);
        if (chosen.Labels is { } labels && file.Parse(labels.Name).IsInOtherPartThan(name))
            yield return $"{file.Name}: by their names, {Phrases.Quote(labels.Name)} does not hold the labels of {samples}.";
        if (test is null || options.Features is not null)
            yield break;

        StoredArray? trained = file.Variables.Find(array => array.Name == options.Trained?.FeaturesVariable);
        if (name.Part != SplitPart.Test)
        {
            yield return $"{file.Name}: {samples} was read, and the file also holds the test samples "
                + $"{Phrases.Quote(test.Name)}. Choose with {OptionNames.Features}.";
        }
        else if (options.Label is null && trained is not null && trained != chosen.Samples)
        {
            yield return $"{file.Name}: the test samples {samples} were read, not {Phrases.Quote(trained.Name)}, "
                + $"which the model was trained on. Choose with {OptionNames.Features}.";
        }
    }
}
