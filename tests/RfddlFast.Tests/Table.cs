namespace RfddlFast.Tests;

/// <summary>Labelled samples that can be viewed in every storage that the library takes.</summary>
internal sealed record Table(double[] Values, int Features, int[] Labels)
{
    public int Count => Values.Length / Features;

    public Samples Samples => new(Values, Features);

    public float[] Floats => Array.ConvertAll(Values, value => (float)value);

    /// <summary>Classes around random centres, dealt out in turn. A share of the values is zero.</summary>
    public static Table Blobs(int seed, int count, int features, int classes, double noise = 0.7, double zeros = 0)
    {
        var random = new Random(seed);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());
        double[] centres = [.. Enumerable.Range(0, classes * features).Select(_ => Normal())];
        double[] values = [.. Enumerable.Range(0, count * features).Select(
            i => random.NextDouble() < zeros ? 0 : centres[i / features % classes * features + i % features] + noise * Normal())];
        return new(values, features, [.. Enumerable.Range(0, count).Select(i => i % classes)]);
    }

    public Table Map(Func<double, double> change) => this with { Values = [.. Values.Select(change)] };

    public Table Rows(int start, int count) => new(Values[(start * Features)..((start + count) * Features)], Features, Labels[start..(start + count)]);

    public double[] Row(int row) => Values[(row * Features)..((row + 1) * Features)];

    public RfddlModel<int> Train(RfddlOptions options = null) => Rfddl.Train<int>(Samples, Labels, options);

    public Samples View(bool sparse)
    {
        if (!sparse)
            return Samples;
        int[] entries = [.. Enumerable.Range(0, Values.Length).Where(i => Values[i] != 0)], starts = new int[Count + 1];
        for (int row = 0; row < Count; row++)
            starts[row + 1] = starts[row] + Row(row).Count(value => value != 0);
        return Samples.Sparse(starts, Array.ConvertAll(entries, i => i % Features), Array.ConvertAll(entries, i => Values[i]), Features);
    }
}

/// <summary>Unlike <see cref="Progress{T}"/>, it runs on the training thread.</summary>
internal sealed class Callback(Action<TrainingProgress> action) : IProgress<TrainingProgress>
{
    public void Report(TrainingProgress value) => action(value);
}
