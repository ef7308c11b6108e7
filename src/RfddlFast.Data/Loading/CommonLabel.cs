using RfddlFast.Data.Contents;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Loading;

/// <summary>Gives every sample of a file the label in <see cref="DatasetOptions.LabelAll"/>.</summary>
internal static class CommonLabel
{
    /// <summary>The options with which the file itself needs no labels.</summary>
    public static DatasetOptions Prepare(string file, DatasetOptions options)
    {
        if (options.LabelAll is null)
            return options;
        if ((options.Label ?? options.LabelsFile) is null)
            return options with { RequireLabels = false, EarlierPart = options.WantedPart };

        string other = options.Label is null ? OptionNames.LabelsFile : OptionNames.Label;
        throw new DataFileException(file, "the labels are given twice", $"Give either {other} or {OptionNames.LabelAll}");
    }

    /// <summary>A file's own classes are never merged.</summary>
    public static FileContents Apply(string file, FileContents contents, DatasetOptions options)
    {
        if (options.LabelAll is not { } label)
            return contents;
        if (contents.Labels.Distinct().Select(each => Phrases.Quote(each)).ToArray() is { Length: > 1 } classes)
        {
            throw new DataFileException(
                file,
                $"it has labels of its own, from {contents.LabelSource}: {Phrases.List(classes)}",
                $"Leave out {OptionNames.LabelAll}, or give only the samples of one class");
        }

        return contents with
        {
            Labels = [.. Enumerable.Repeat(label, contents.Store.Samples.Count)],
            LabelSource = OptionNames.LabelAll,
        };
    }
}
