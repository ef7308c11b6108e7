namespace RfddlFast.Data.Formats.Arrays;

/// <summary>Says which arrays could be the labels of which samples, by their names and sizes.</summary>
internal sealed class LabelMatcher(ArrayFile file, DatasetOptions options, StoredArray? given)
{
    private readonly Dictionary<StoredArray, StoredArray[]> _named = [];

    /// <summary>The arrays whose names say that they are the labels of these samples, whether or not they can be.</summary>
    public StoredArray[] Named(StoredArray samples)
    {
        if (given is not null)
            return given == samples ? [] : [given];
        if (!_named.TryGetValue(samples, out StoredArray[]? named))
        {
            named = [.. file.Variables.Where(
                array => array != samples && (IsRemembered(array, samples) || IsNamed(array, samples)))];
            _named[samples] = named;
        }

        return named;
    }

    /// <summary>Whether labels known by name fit the matrix only when it lies the other way.</summary>
    public bool IsTurned(ArrayChoice choice)
    {
        long[] counts = Array.ConvertAll(Named(choice.Samples), file.Labels.Count);
        return !counts.Contains(choice.Count) && counts.Contains(choice.Samples.Shape(!choice.InColumns).Count);
    }

    /// <summary>An array that is called a label and does not fit is a fault, not a reason to take another.</summary>
    public IEnumerable<StoredArray> Fitting(ArrayChoice choice) => given is not null || Named(choice.Samples).Length > 0
        ? Named(choice.Samples).Where(array => file.Labels.Count(array) == choice.Count)
        : Unnamed(choice).Where(array => array.LabelCount == choice.Count && choice.Count > 1 && !NamesColumns(array, choice));

    /// <summary>The last resort, since each matrix must be read.</summary>
    public IEnumerable<StoredArray> FittingMatrices(ArrayChoice choice) => given is not null || Named(choice.Samples).Length > 0
        ? []
        : Unnamed(choice).Where(
            array => array.IsMatrix && array.Dimensions.Contains(choice.Count) && file.Labels.Count(array) == choice.Count);

    /// <summary>Whether the model was trained on these labels, or on their counterpart in another part of the split.</summary>
    public bool IsRemembered(StoredArray labels, StoredArray samples)
    {
        if (options.Trained is not { LabelName: { } name } trained)
            return false;
        ArrayName labelsName = file.Parse(labels.Name), samplesName = file.Parse(samples.Name);
        if (labels.Name != name)
            return labelsName.SharesPartWith(samplesName) && labelsName.Stem == file.Parse(name).Stem;

        // The labels that a model was trained on do not belong to other samples of the same file.
        return samples.Name == trained.FeaturesVariable
            || (!labelsName.IsInOtherPartThan(samplesName)
                && !file.Variables.Exists(array => array.Name == trained.FeaturesVariable));
    }

    private bool IsNamed(StoredArray labels, StoredArray samples)
    {
        ArrayName labelsName = file.Parse(labels.Name), samplesName = file.Parse(samples.Name);
        bool isInReach = labels.Parent.Length == 0 || labels.Parent == samples.Parent || labelsName.SharesPartWith(samplesName);
        return labelsName.IsLabel && isInReach && !labelsName.IsInOtherPartThan(samplesName);
    }

    private IEnumerable<StoredArray> Unnamed(ArrayChoice choice) => file.Variables
        .Where(array => array != choice.Samples && !file.Parse(array.Name).IsInOtherPartThan(file.Parse(choice.Samples.Name)))
        .Take(ArraySelector.MaxCandidates);

    private bool NamesColumns(StoredArray array, ArrayChoice choice) =>
        (choice.InColumns || file.Parse(array.Name).IsColumnNames) && file.Labels.DistinctTexts(array).Count > 0;
}
