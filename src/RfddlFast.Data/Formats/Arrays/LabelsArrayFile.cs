using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Formats.Arrays;

/// <summary>Reads the labels from a file of named arrays that is kept apart from the samples.</summary>
internal static class LabelsArrayFile
{
    /// <summary>The labels, and the words that name their array.</summary>
    public static (ImmutableArray<string> Labels, string Source) Load(ArrayFile file, DatasetOptions options)
    {
        StoredArray array = options.Label is { } name ? file.Find(name, OptionNames.Label) : Choose(file, options);
        if (file.Labels.Count(array) == 0)
            throw new DataFileException(file.Name, file.Labels.FaultOf(array), file.Format.LabelsCure);
        return (RequireAll(file.Labels.Read(array), file.PlaceOf(array)), file.NameOf(array.Name));
    }

    public static ImmutableArray<string> RequireAll(List<string?> labels, string place) =>
    [
        .. labels.Select((label, row) =>
            string.IsNullOrEmpty(label) ? throw DataFileException.MissingLabel($"{place}, element {row + 1}") : label),
    ];

    private static StoredArray Choose(ArrayFile file, DatasetOptions options)
    {
        List<StoredArray> candidates = file.Variables.FindAll(array => file.Parse(array.Name).IsLabel);
        if (candidates.Count == 0)
            candidates = file.Variables.FindAll(array => array.LabelCount > 1);
        if (candidates.Count == 0)
            candidates = file.Variables.FindAll(array => file.Labels.Count(array) > 0);
        if (options.Features is { } samples)
            candidates.RemoveAll(array => file.Parse(array.Name).IsInOtherPartThan(file.Parse(samples)));
        return candidates switch
        {
            [var only] => only,
            [] => throw file.Refuse($"no {file.Format.Noun} holds the labels", file.Format.LabelsCure),
            _ => throw file.Doubt("labels", candidates, OptionNames.Label),
        };
    }
}
