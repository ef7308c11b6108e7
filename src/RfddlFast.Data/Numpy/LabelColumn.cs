using System.Globalization;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Numpy;

/// <summary>The column of a .npy matrix that holds the labels.</summary>
internal static class LabelColumn
{
    /// <summary>From here on, a double cannot tell neighbouring integers apart.</summary>
    private const double ExactIntegers = 1L << 53;

    /// <summary>The column, from 0, that the options name or that the model's training file had.</summary>
    public static int? Find(string file, NpyArray array, DatasetOptions options)
    {
        if (options.Label is not { } wanted)
        {
            return options.Trained is { } trained && array.Dimensions is [_, int found]
                && found == trained.FeatureCount + 1 && found == trained.ColumnRoles.Length
                && trained.ColumnRoles.IndexOf((char)ColumnRole.Label) is >= 0 and int remembered ? remembered : null;
        }

        if (array.Dimensions is not [_, > 1 and int width])
            throw new DataFileException(file, $"an array of {array.Size} has no column of labels", "Give the labels with --labels");
        return int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= width
            ? number - 1
            : throw new DataFileException(file, $"it has no column {Phrases.Quote(wanted)}", $"Give --label a number from 1 to {width}");
    }

    public static FileContents Split(FileContents table, int column, NpyType type, DatasetOptions options)
    {
        int count = table.Store.Samples.Count, featureCount = table.Layout.FeatureCount - 1;
        var features = new ValueBuffer(count * featureCount);
        PlaceDescriber describe = table.DescribePlace;
        var labels = new List<string?>(count);
        var pool = new LabelPool();
        double[] cells = new double[featureCount + 1];
        for (int row = 0; row < count; row++)
        {
            table.Store.CopyRow(row, cells);
            features.Write(row * featureCount, cells.AsSpan(..column));
            features.Write((row * featureCount) + column, cells.AsSpan(column + 1));
            if (type.IsInteger && Math.Abs(cells[column]) >= ExactIntegers)
                throw new DataFileException(describe(row, column), "the label is too large to keep exactly", "Give the labels with --labels");
            labels.Add(double.IsNaN(cells[column]) ? null : pool.Intern(Format(cells[column], type)));
        }

        string roles = new string((char)ColumnRole.Feature, featureCount).Insert(column, $"{(char)ColumnRole.Label}");
        return new FileContents(
                new DenseStore(features, featureCount),
                new(featureCount) { ColumnRoles = roles },
                (row, feature) => describe(row, feature >= column ? feature + 1 : feature))
            .WithLabels(labels, $"column {column + 1}", row => describe(row, column), options);
    }

    private static string Format(double label, NpyType type) => type.Kind switch
    {
        'b' => label == 0 ? "False" : "True",
        'f' => NumberReader.FormatLabel(label, type.Number ?? NumberType.Double),
        _ => ((long)label).ToString(CultureInfo.InvariantCulture),
    };
}
