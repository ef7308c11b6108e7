using System.Globalization;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Arrays;

/// <summary>A matrix joined into one label for each sample, or else the reason why it cannot be.</summary>
internal sealed record OneHotMatrix(List<string?> Labels, string? Fault)
{
    /// <summary>
    /// Each row, or else each column, must hold one 1, and all other values are 0 or all are -1. A label is the position
    /// of the 1, counted from <paramref name="firstClass"/>.
    /// </summary>
    public static OneHotMatrix Join(SampleStore store, bool isTransposed, int firstClass)
    {
        (int rows, int columns) = (store.Samples.Count, store.Samples.FeatureCount);
        if (isTransposed)
            (rows, columns) = (columns, rows);

        var ones = new List<(int Row, int Column)>();
        long negatives = 0;
        foreach ((int sample, int feature, double value) in store.NonZeros())
        {
            (int row, int column) = isTransposed ? (feature, sample) : (sample, feature);
            if (value == 1)
                ones.Add((row, column));
            else if (value == -1)
                negatives++;
            else
                return Faulty(string.Create(CultureInfo.InvariantCulture, $"row {row + 1}, column {column + 1} holds {value}"));
        }

        if (negatives > 0 && negatives + ones.Count != (long)rows * columns)
            return Faulty("it holds both 0 and -1");

        OneHotMatrix byRows = Join(ones, rows, "row", firstClass);
        if (byRows.Fault is null)
            return byRows;
        OneHotMatrix byColumns = Join(ones.ConvertAll(one => (one.Column, one.Row)), columns, "column", firstClass);
        return byColumns.Fault is null || columns > rows ? byColumns : byRows;
    }

    private static OneHotMatrix Join(List<(int Sample, int Class)> ones, int count, string line, int firstClass)
    {
        ones.Sort();
        var labels = new List<string?>();
        var pool = new LabelPool();
        foreach ((int sample, int position) in ones)
        {
            if (sample < labels.Count)
                return Faulty($"{line} {sample + 1} has more than one 1");
            if (sample > labels.Count)
                break;
            labels.Add(pool.Intern((position + firstClass).ToString(CultureInfo.InvariantCulture)));
        }

        return labels.Count == count ? new(labels, null) : Faulty($"{line} {labels.Count + 1} has no 1");
    }

    private static OneHotMatrix Faulty(string fault) => new([], fault);
}
