namespace RfddlFast.Data.Values;

/// <summary>Reads the samples and labels of a file of named arrays.</summary>
internal static class ArrayFileLoader
{
    public static FileContents Load(ArrayFile file, DatasetOptions options, int? separateLabelCount)
    {
        var warnings = new List<string>();
        ArrayChoice choice = new ArraySelector(file, options, separateLabelCount).Choose(warnings);
        SampleStore store = file.ReadSamples(choice.Samples, choice.InColumns);
        string place = file.PlaceOf(choice.Samples);
        var layout = new DataLayout((int)choice.FeatureCount)
        {
            FeaturesVariable = choice.Samples.Name,
            LabelName = choice.Labels?.Name,
            SamplesInColumns = choice.InColumns,
        };
        FileContents contents =
            new FileContents(store, layout, choice.Samples.Describer(place, choice.InColumns)) { Warnings = [.. warnings] }
                .AsPictures(place, choice.Samples.SampleDimensions(choice.InColumns), file.Format.IsColumnMajor, options);
        return choice.Labels is { } variable
            ? contents.WithLabels(
                file.ReadLabels(variable), file.NameOf(variable.Name), row => $"{file.PlaceOf(variable)}, element {row + 1}", options)
            : contents;
    }

    /// <summary>Labels with a gap are refused where labels are required, and otherwise left out.</summary>
    public static FileContents WithLabels(
        this FileContents contents, List<string?> labels, string source, Func<int, string> placeOf, DatasetOptions options)
    {
        int missing = labels.FindIndex(string.IsNullOrEmpty);
        if (missing < 0)
            return contents with { Labels = [.. labels.OfType<string>()], LabelSource = source };
        return options.RequireLabels ? throw DataFileException.MissingLabel(placeOf(missing)) : contents;
    }
}
