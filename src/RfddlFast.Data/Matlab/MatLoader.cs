using RfddlFast.Data.Input;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Matlab;

/// <summary>Reads the samples and labels of a MATLAB file, version 5 to 7.</summary>
internal static class MatLoader
{
    public static FileContents Load(InputFile input, DatasetOptions options, int? separateLabelCount)
    {
        var file = new MatFile(input.Name, input.AsSeekable());
        var warnings = new List<string>();
        MatChoice choice = new MatSelector(file, options, separateLabelCount).Choose(warnings);
        SampleStore store = file.Read(choice.Samples, reader => reader.ReadSamples(choice.InColumns));
        var layout = new DataLayout((int)choice.FeatureCount)
        {
            FeaturesVariable = choice.Samples.Name,
            LabelName = choice.Labels?.Name,
            SamplesInColumns = choice.InColumns,
        };
        var contents =
            new FileContents(store, layout, Describer(file.PlaceOf(choice.Samples), choice)) { Warnings = [.. warnings] };
        if (choice.Labels is not { } variable)
            return contents;

        List<string?> labels = file.Read(variable, reader => reader.ReadLabels());
        int missing = labels.FindIndex(string.IsNullOrEmpty);
        if (missing < 0)
        {
            return contents with
            {
                Labels = [.. labels.OfType<string>()],
                LabelSource = $"variable {Phrases.Quote(variable.Name)}",
            };
        }

        return options.RequireLabels
            ? throw DataFileException.MissingLabel($"{file.PlaceOf(variable)}, element {missing + 1}")
            : contents;
    }

    private static PlaceDescriber Describer(string variable, MatChoice choice)
    {
        (string along, string across) = choice.Samples.Dimensions.Length > 2 ? ("sample", "value")
            : choice.InColumns ? ("column", "row")
            : ("row", "column");
        return (row, feature) =>
            feature is null ? $"{variable}, {along} {row + 1}" : $"{variable}, {along} {row + 1}, {across} {feature + 1}";
    }
}
