using System.Globalization;
using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Contents;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Arrays;

/// <summary>The column of a matrix that holds the labels.</summary>
internal static class LabelColumn
{
    /// <summary>From here on, a double cannot tell neighbouring integers apart.</summary>
    private const double ExactIntegers = 1L << 53;

    private static string GiveApart => $"Give the labels with {OptionNames.LabelsFile}";

    /// <summary>The column, from 0, that the options name or that the model's training file had.</summary>
    public static int? Find(string file, StoredArray array, DatasetOptions options)
    {
        if (options.Label is not { } wanted)
            return options.Trained is { } trained ? Remembered(array, trained) : null;
        if (array.Dimensions is not [_, > 1 and int width])
            throw new DataFileException(file, $"an array of {array.Size} has no column of labels", GiveApart);
        if (int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= width)
            return number - 1;
        throw new DataFileException(
            file, $"it has no column {Phrases.Quote(wanted)}", $"Give {OptionNames.Label} a number from 1 to {width}");
    }

    /// <summary>The training file's label column, where the matrix is as wide as that file or holds signals.</summary>
    public static int? Remembered(StoredArray array, DataLayout trained)
    {
        int column = trained.ColumnRoles.IndexOf((char)ColumnRole.Label);
        if (trained.Signal is not null && array.Dimensions is [_, > 1 and int steps] && steps != trained.FeatureCount)
            return column == 0 ? 0 : column == trained.FeatureCount ? steps - 1 : null;
        bool fits = array.Dimensions is [_, int width]
            && width == trained.FeatureCount + 1 && width == trained.ColumnRoles.Length;
        return fits && column >= 0 ? column : null;
    }

    /// <summary>A model of signals takes any width, so only its own labels show that a remembered column is there.</summary>
    public static bool IsPartOfSignal(FileContents table, int column, StoredArray array, DatasetOptions options)
    {
        if (options is not { Label: null, Trained.Signal: not null } or { RequireLabels: true, LabelsFile: null })
            return false;
        SampleStore store = table.Store;
        bool IsKnown(int row) => options.KnownLabels!.Contains(array.FormatLabel(store.Values[store.StartOf(row) + column]));

        return 2 * Enumerable.Range(0, store.Samples.Count).Count(IsKnown) <= store.Samples.Count;
    }

    public static FileContents Split(FileContents table, int column, StoredArray array, DatasetOptions options)
    {
        int featureCount = table.Store.Samples.FeatureCount - 1;
        PlaceDescriber describe = table.DescribePlace;
        List<string?> labels = Read(table.Store, column, array, describe);
        string roles = new string((char)ColumnRole.Feature, featureCount).Insert(column, $"{(char)ColumnRole.Label}");
        FileContents features = table with
        {
            Store = table.Store.WithoutFeature(column),
            Layout = table.Layout with { FeatureCount = featureCount, ColumnRoles = roles },
            DescribePlace = (row, feature) => describe(row, feature >= column ? feature + 1 : feature),
        };
        return features.WithLabels(labels, $"column {column + 1}", row => describe(row, column), options);
    }

    /// <summary>A missing label is null.</summary>
    public static List<string?> Read(SampleStore store, int column, StoredArray array, PlaceDescriber describe)
    {
        var pool = new LabelPool();
        var labels = new List<string?>(Enumerable.Repeat(array.FormatLabel(0), store.Samples.Count));
        foreach ((int row, _, double value) in store.NonZeros().Where(entry => entry.Feature == column))
        {
            if (array.IsInteger && Math.Abs(value) >= ExactIntegers)
                throw new DataFileException(describe(row, column), "the label is too large to keep exactly", GiveApart);
            labels[row] = double.IsNaN(value) ? null : pool.Intern(array.FormatLabel(value));
        }

        return labels;
    }
}
