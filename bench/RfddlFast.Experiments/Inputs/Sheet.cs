using RfddlFast.Data;

namespace RfddlFast.Experiments.Inputs;

/// <summary>Labelled samples that an experiment can cut and damage. Sparse rows have <paramref name="Columns"/>.</summary>
internal sealed record Sheet(double[][] Rows, int[] Classes, int Width, int[][]? Columns = null)
{
    private double[]? _values;

    public int Count => Rows.Length;

    public Samples Samples
    {
        get
        {
            _values ??= Join(Rows);
            if (Columns is null)
                return new(_values, Width);
            int end = 0;
            return Samples.Sparse((int[])[0, .. Rows.Select(row => end += row.Length)], Join(Columns), _values, Width);
        }
    }

    /// <summary>Pictures are brought to pixels from 0 to 255, which the printed parameters and the noise levels assume.</summary>
    public static Sheet Of(Dataset data)
    {
        string[] labels =
        [
            .. data.Labels.Distinct().OrderBy(label => label.Length).ThenBy(label => label, StringComparer.Ordinal),
        ];
        var rows = new double[data.Count][];
        int[][]? columns = data.Samples.IsSparse ? new int[data.Count][] : null;
        double[] dense = new double[data.FeatureCount];
        for (int i = 0; i < rows.Length; i++)
        {
            data.CopyRow(i, dense);
            columns?[i] = data.Samples.ColumnsOf(i).ToArray();
            rows[i] = columns is null ? [.. dense] : Array.ConvertAll(columns[i], j => dense[j]);
        }

        if (columns is null && rows.All(row => row.Max() <= 1))
            rows = Array.ConvertAll(rows, row => Array.ConvertAll(row, pixel => 255 * pixel));
        return new(rows, [.. data.Labels.Select(label => Array.IndexOf(labels, label))], data.FeatureCount, columns);
    }

    public Sheet Subset(int[] rows) =>
        new(Pick(Rows, rows), Pick(Classes, rows), Width, Columns is null ? null : Pick(Columns, rows));

    public double PercentRight(int[] predicted) =>
        100.0 * predicted.Zip(Classes).Count(pair => pair.First == pair.Second) / Count;

    private static T[] Pick<T>(T[] items, int[] places) => Array.ConvertAll(places, place => items[place]);

    private static T[] Join<T>(T[][] rows)
    {
        var all = new T[rows.Sum(row => row.Length)];
        for (int i = 0, start = 0; i < rows.Length; start += rows[i++].Length)
            rows[i].CopyTo(all, start);
        return all;
    }
}
