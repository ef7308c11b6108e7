namespace RfddlFast.Data.Values;

/// <summary>Samples in compressed rows.</summary>
internal sealed class SparseStore(int[] rowStarts, int[] columns, ValueBuffer values, int featureCount) : SampleStore
{
    public override Samples Samples => values.IsDouble
        ? Samples.Sparse(rowStarts, columns, values.Doubles, featureCount)
        : Samples.Sparse(rowStarts, columns, values.Floats, featureCount);

    public override ValueBuffer Values => values;

    /// <summary>The entries must be in order of row and then of feature. Repeated ones add up.</summary>
    public static SparseStore FromEntries(IEnumerable<(int Row, int Feature, double Value)> entries, int count, int featureCount)
    {
        int[] starts = new int[count + 1];
        var features = new List<int>();
        var sums = new ValueBuffer(0);
        foreach ((int row, int feature, double value) in entries)
        {
            if (starts[row + 1] > 0 && features[^1] == feature)
            {
                sums.Write(sums.Length - 1, [sums[sums.Length - 1] + value]);
                continue;
            }

            starts[row + 1]++;
            features.Add(feature);
            sums.Append([value]);
        }

        for (int row = 0; row < count; row++)
            starts[row + 1] += starts[row];
        return new(starts, [.. features], sums, featureCount);
    }

    /// <summary>Nothing in a file backs its count of empty samples, and each takes memory.</summary>
    public static void CheckEmptySamples(string place, int count, int entries)
    {
        const int MaxEmptySamples = 1_000_000;
        if (count - entries > MaxEmptySamples)
        {
            throw new DataFileException(
                place,
                $"it declares {count} samples for {entries} values, over the limit of {MaxEmptySamples} empty samples",
                "If the file is not damaged, remove the empty samples");
        }
    }

    public override int FeatureOf(int index) => columns[index];

    public override int StartOf(int row) => rowStarts[row];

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

    public override SampleStore WithoutFeature(int feature) => FromEntries(
        NonZeros()
            .Where(entry => entry.Feature != feature)
            .Select(entry => (entry.Row, entry.Feature > feature ? entry.Feature - 1 : entry.Feature, entry.Value)),
        rowStarts.Length - 1,
        featureCount - 1);

    public override IEnumerable<(int Row, int Feature, double Value)> NonZeros()
    {
        for (int row = 0; row + 1 < rowStarts.Length; row++)
        {
            for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++)
            {
                if (values[entry] != 0)
                    yield return (row, columns[entry], values[entry]);
            }
        }
    }

    public override (int Row, int Feature, double Value)? FindNonFinite() => values.IndexOfNonFinite() is >= 0 and int index
        ? (Array.FindLastIndex(rowStarts, start => start <= index), columns[index], values[index])
        : null;

    /// <summary>The same matrix with its columns as the samples.</summary>
    public SparseStore Transpose(string place)
    {
        CheckEmptySamples(place, featureCount, columns.Length);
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
