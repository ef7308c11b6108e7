namespace RfddlFast.Benchmarks;

/// <summary>Seeded rows of four classes that no line parts. Eight features decide the class, and the rest are noise.</summary>
internal sealed class MadeUpTable
{
    public const int Features = 50;

    private readonly float[] _values;

    public MadeUpTable(int rows, int seed)
    {
        var random = new Random(seed);
        _values = new float[rows * Features];
        foreach (ref float value in _values.AsSpan())
            value = 2 * random.NextSingle() - 1;
        Labels = [.. Enumerable.Range(0, rows).Select(row => ClassOf(_values.AsSpan(row * Features, Features)))];
    }

    public Samples Samples => new(_values, Features);

    public int[] Labels { get; }

    public double Accuracy(RfddlModel<int> model) =>
        model.PredictAll(Samples).Zip(Labels).Average(pair => pair.First == pair.Second ? 100.0 : 0);

    private static int ClassOf(ReadOnlySpan<float> x)
    {
        bool agrees = x[0] * x[1] + x[2] * x[3] > 0;
        bool isAbove = x[4] * x[4] + x[5] * x[5] + MathF.Sin(3 * x[6]) / 2 > 0.65f + x[7] / 2;
        return (agrees ? 2 : 0) + (isAbove ? 1 : 0);
    }
}
