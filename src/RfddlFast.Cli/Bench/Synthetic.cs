namespace RfddlFast.Cli.Bench;

/// <summary>
/// Overlapping classes from a seeded generator and plain arithmetic, so that every machine gets the same numbers.
/// </summary>
internal sealed class Synthetic
{
    public const int Ring = 256;

    private readonly Random _random = new(1);
    private readonly float[][] _centres;
    private readonly float[] _training;

    public Synthetic(int classes, int features, int samples)
    {
        // Closer centres in more dimensions keep a few samples near a boundary, as in real data.
        float spread = 8 / MathF.Sqrt(features);
        _centres = [.. Enumerable.Range(0, classes).Select(_ => Noise(features, spread))];
        Labels = [.. Enumerable.Range(0, samples).Select(row => row % classes)];
        _training = [.. Labels.SelectMany(Draw)];
        NewSamples = [.. Enumerable.Range(0, Ring).Select(row => Draw(row % classes))];
    }

    public Samples Training => new(_training, _centres[0].Length);

    public int[] Labels { get; }

    public float[][] NewSamples { get; }

    private float[] Draw(int label) =>
        [.. _centres[label].Zip(Noise(_centres[label].Length, 1), (centre, noise) => centre + noise)];

    private float[] Noise(int count, float width) =>
        [.. Enumerable.Range(0, count).Select(_ => width * (_random.NextSingle() - 0.5f))];
}
