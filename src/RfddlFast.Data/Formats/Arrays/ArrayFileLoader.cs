using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Contents;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Arrays;

/// <summary>Reads the samples and labels of a file of named arrays.</summary>
internal static class ArrayFileLoader
{
    public static FileContents Load(ArrayFile file, DatasetOptions options, int? separateLabelCount)
    {
        var warnings = new List<string>();
        var side = new SideArrays(file, options);
        ArrayChoice choice = new ArraySelector(file, options, separateLabelCount).Choose(warnings);
        SampleStore store = file.ReadSamples(choice.Samples, choice.InColumns);
        string place = file.PlaceOf(choice.Samples);
        var layout = new DataLayout((int)choice.FeatureCount)
        {
            FeaturesVariable = choice.Samples.Name,
            LabelName = choice.Labels?.Name,
            SamplesInColumns = choice.InColumns,
        };
        var contents = new FileContents(store, layout, choice.Samples.Describer(place, choice.InColumns))
        {
            SampleSource = file.NameOf(choice.Samples.Name),
            Warnings = [.. warnings],
        };
        contents = side.AddTo(contents, choice.Samples);
        if (choice.LabelColumn is { } column)
            return LabelColumn.Split(contents, column, choice.Samples, options);

        contents = contents.Shaped(
            place, choice.Samples.SampleDimensions(choice.InColumns), file.Format.IsColumnMajor, options);
        if (choice.Labels is not { } labels)
            return contents;
        string source = labels.IsMatrix ? $"one-hot {file.NameOf(labels.Name)}" : file.NameOf(labels.Name);
        return contents.WithLabels(
            file.Labels.Read(labels), source, row => $"{file.PlaceOf(labels)}, element {row + 1}", options);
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
