namespace RfddlFast.ML.Tests;

public sealed class Row
{
    public const int Size = 8;

    public string Label { get; set; }

    [VectorType(Size)]
    public VBuffer<float> Features { get; set; }

    public float Weight { get; set; } = 1;
}

public sealed class Prediction
{
    public string PredictedLabel { get; set; }

    public float[] Score { get; set; }
}

internal static class Rows
{
    /// <summary>Not in sorted order, so that a key differs from its label's rank.</summary>
    public static readonly string[] Labels = ["pear", "apple", "fig"];

    /// <summary>Each class is high in one feature of its own. Half of the features are 0.</summary>
    public static Row[] Make(int count, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(row => Make(row % Labels.Length, random))];
    }

    public static VBuffer<float> Sparse(VBuffer<float> dense)
    {
        KeyValuePair<int, float>[] entries = [.. dense.Items().Where(entry => entry.Value != 0)];
        return new(dense.Length, entries.Length, [.. entries.Select(e => e.Value)], [.. entries.Select(e => e.Key)]);
    }

    private static Row Make(int label, Random random)
    {
        var values = new float[Row.Size];
        for (int feature = 0; feature < Row.Size; feature += 2)
            values[feature] = random.NextSingle() + (feature == 2 * label ? 1.5f : 0);
        return new() { Label = Labels[label], Features = new(Row.Size, values) };
    }
}
