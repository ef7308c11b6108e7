using System.Globalization;
using System.Runtime.InteropServices;

namespace RfddlFast.Inputs;

/// <summary>A column of the training table, as a model's metadata notes it. What does not fit the model counts as none.</summary>
/// <param name="Name">Empty when the table had no header.</param>
/// <param name="Kind">What it held.</param>
/// <param name="Width">The number of its features.</param>
internal sealed record TrainedColumn(string Name, ColumnKind Kind, int Width)
{
    // A range of this share of its magnitude holds only about a thousand floats.
    private const double CoarseWidth = 1e-4;

    /// <summary>The empty one stands for a missing value.</summary>
    public string[] Categories { get; init; } = [];

    public static TrainedColumn[] AllIn(IReadOnlyDictionary<string, string> metadata, int featureCount)
    {
        if (Parse(metadata.GetValueOrDefault("rfddl.column-coding", ""), featureCount) is { } coded)
            return coded;
        string[] names = metadata.GetValueOrDefault("rfddl.feature-names", "").Split('\n');
        var columns = new TrainedColumn[featureCount];
        for (int i = 0; i < featureCount; i++)
            columns[i] = new(names.Length == featureCount ? names[i] : "", ColumnKind.Number, 1);
        return columns;
    }

    /// <summary>What fills each feature where it is missing. Null for a model that refuses missing values.</summary>
    public static double[]? MeansIn(IReadOnlyDictionary<string, string> metadata, int featureCount)
    {
        double[] means = Array.ConvertAll(
            metadata.GetValueOrDefault("rfddl.means", "").Split(' '),
            text => double.TryParse(text, CultureInfo.InvariantCulture, out double mean) ? mean : double.NaN);
        return means.Length == featureCount && Array.TrueForAll(means, double.IsFinite) ? means : null;
    }

    /// <summary>Whether floats would blur each feature, as they do one minute's timestamps.</summary>
    public static bool[] CoarseFeaturesIn(IReadOnlyDictionary<string, string> metadata, int featureCount)
    {
        bool[] isCoarse = new bool[featureCount];
        double[] ends = new double[2 * featureCount];
        Span<byte> bytes = MemoryMarshal.AsBytes(ends.AsSpan());
        string ranges = metadata.GetValueOrDefault("rfddl.ranges", "");
        if (!Convert.TryFromBase64String(ranges, bytes, out int written) || written != bytes.Length)
            return isCoarse;
        for (int i = 0; i < featureCount; i++)
        {
            (double least, double greatest) = (ends[2 * i], ends[2 * i + 1]);
            bool areFloats = (float)least == least && (float)greatest == greatest;
            isCoarse[i] = !areFloats && greatest > least && greatest - least < CoarseWidth * Math.Abs(greatest);
        }

        return isCoarse;
    }

    private static TrainedColumn[]? Parse(string coding, int featureCount)
    {
        List<TrainedColumn> columns = [];
        long width = 0;
        foreach (string line in coding.Split('\n'))
        {
            string[] words = Array.ConvertAll(line.Split(' '), Uri.UnescapeDataString);
            if (words is ["class", _, _] or ["na-class"])
                continue;
            if (FromWords(words) is not { } column)
                return null;
            columns.Add(column);
            width += column.Width;
        }

        return width == featureCount ? [.. columns] : null;
    }

    private static TrainedColumn? FromWords(string[] words) => words switch
    {
        ["number", var name] => new(name, ColumnKind.Number, 1),
        ["levels", var name, .. var levels] when levels.Length > 0 && new HashSet<string>(levels).Count == levels.Length =>
            new(name, ColumnKind.Category, levels.Length) { Categories = levels },
        ["vector", var name, var size] when int.TryParse(size, CultureInfo.InvariantCulture, out int length) && length > 0 =>
            new(name, ColumnKind.Vector, length),
        _ => null,
    };
}
