namespace RfddlFast.Data.Values;

internal sealed class DenseStore(ValueBuffer values, int featureCount) : SampleStore
{
    public override Samples Samples => values.IsDouble ? new(values.Doubles, featureCount) : new(values.Floats, featureCount);

    public override ValueBuffer Values => values;

    public override int FeatureOf(int index) => index % featureCount;

    public override int StartOf(int row) => row * featureCount;

    public override void CopyRow(int row, Span<double> features)
    {
        for (int feature = 0; feature < featureCount; feature++)
            features[feature] = values[(row * featureCount) + feature];
    }

    public override SampleStore Subset(ReadOnlySpan<int> rows)
    {
        ValueBuffer chosen = values.CreateAlike(checked(rows.Length * featureCount));
        for (int i = 0; i < rows.Length; i++)
            values.CopyTo(rows[i] * featureCount, chosen, i * featureCount, featureCount);
        return new DenseStore(chosen, featureCount);
    }

    public override SampleStore WithoutFeature(int feature)
    {
        int count = values.Length / featureCount, width = featureCount - 1;
        var kept = new ValueBuffer(count * width);
        double[] cells = new double[featureCount];
        for (int row = 0; row < count; row++)
        {
            CopyRow(row, cells);
            kept.Write(row * width, cells.AsSpan(..feature));
            kept.Write((row * width) + feature, cells.AsSpan(feature + 1));
        }

        return new DenseStore(kept, width);
    }

    public override IEnumerable<(int Row, int Feature, double Value)> NonZeros()
    {
        for (int index = 0; index < values.Length; index++)
        {
            if (values[index] != 0)
                yield return (index / featureCount, index % featureCount, values[index]);
        }
    }

    public override (int Row, int Feature, double Value)? FindNonFinite() =>
        values.IndexOfNonFinite() is >= 0 and int index ? (index / featureCount, index % featureCount, values[index]) : null;
}
