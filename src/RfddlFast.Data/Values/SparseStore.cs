namespace RfddlFast.Data.Values;

/// <summary>Samples in compressed rows.</summary>
internal sealed class SparseStore(int[] rowStarts, int[] columns, ValueBuffer values, int featureCount) : SampleStore
{
    public override Samples Samples => values.IsDouble
        ? Samples.Sparse(rowStarts, columns, values.Doubles, featureCount)
        : Samples.Sparse(rowStarts, columns, values.Floats, featureCount);

    public override ValueBuffer Values => values;

    public override int FeatureOf(int index) => columns[index];

    public override void CopyRow(int row, Span<double> features)
    {
        features.Clear();
        for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++)
            features[columns[entry]] = values[entry];
    }

    public override SampleStore Subset(ReadOnlySpan<int> rows)
    {
        int[] starts = new int[rows.Length + 1];
        for (int i = 0; i < rows.Length; i++)
            starts[i + 1] = checked(starts[i] + (rowStarts[rows[i] + 1] - rowStarts[rows[i]]));

        int[] chosenColumns = new int[starts[^1]];
        ValueBuffer chosen = values.CreateAlike(starts[^1]);
        for (int i = 0; i < rows.Length; i++)
        {
            int length = starts[i + 1] - starts[i];
            Array.Copy(columns, rowStarts[rows[i]], chosenColumns, starts[i], length);
            values.CopyTo(rowStarts[rows[i]], chosen, starts[i], length);
        }

        return new SparseStore(starts, chosenColumns, chosen, featureCount);
    }

    public override (int Row, int Feature, double Value)? FindNonFinite() => values.IndexOfNonFinite() is >= 0 and int index
        ? (Array.FindLastIndex(rowStarts, start => start <= index), columns[index], values[index])
        : null;

    /// <summary>The same matrix with its columns as the samples.</summary>
    public SparseStore Transpose(string place)
    {
        // Nothing in a file backs its count of empty rows, and each takes memory here.
        const int MaxEmptySamples = 1_000_000;
        if (featureCount - columns.Length > MaxEmptySamples)
        {
            throw new DataFileException(
                place,
                $"it declares {featureCount} samples for {columns.Length} values, over the limit of {MaxEmptySamples} empty samples",
                "If the file is not damaged, remove the empty samples");
        }

        int[] starts = new int[featureCount + 1];
        foreach (int column in columns)
            starts[column + 1]++;
        for (int column = 0; column < featureCount; column++)
            starts[column + 1] += starts[column];

        int[] next = starts[..^1];
        int[] rows = new int[columns.Length];
        ValueBuffer moved = values.CreateAlike(columns.Length);
        for (int row = 0; row + 1 < rowStarts.Length; row++)
        {
            for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++)
            {
                int target = next[columns[entry]]++;
                rows[target] = row;
                moved.Write(target, [values[entry]]);
            }
        }

        return new(starts, rows, moved, rowStarts.Length - 1);
    }
}
