namespace RfddlFast.Tests;

/// <summary>Seeded sources of labelled rows, from which a training set and fresh rows can both be drawn.</summary>
internal sealed class MadeUp(int seed)
{
    private readonly Random _random = new(seed);

    public double Normal() => Math.Sqrt(-2 * Math.Log(1 - _random.NextDouble())) * double.CosPi(2 * _random.NextDouble());

    public double[] Normals(int count, double deviation = 1) => [.. Enumerable.Range(0, count).Select(_ => deviation * Normal())];

    public double Uniform() => _random.NextDouble();

    public static Table Draw(int count, Func<int, (double[] Row, int Label)> source)
    {
        (double[] Row, int Label)[] rows = [.. Enumerable.Range(0, count).Select(source)];
        return new([.. rows.SelectMany(each => each.Row)], rows[0].Row.Length, [.. rows.Select(each => each.Label)]);
    }

    public static double[] Sum(double[] left, double[] right) => [.. left.Zip(right, (a, b) => a + b)];

    /// <summary>Classes around random centres, dealt out in turn.</summary>
    public Func<int, (double[], int)> Blobs(int classes, int features, Func<int, double> noiseOfClass)
    {
        double[][] centres = [.. Enumerable.Range(0, classes).Select(_ => Normals(features))];
        return row => (Sum(centres[row % classes], Normals(features, noiseOfClass(row % classes))), row % classes);
    }

    /// <summary>Waves of a random phase in noise, whose pitch tells the class. No single value says anything of it.</summary>
    public Func<int, (double[], int)> Waves(SampleShape shape, int classes = 3, double noise = 0.5) => row =>
    {
        double[] values = Normals(shape.ValueCount, noise), phases = Normals(shape.Channels, 100);
        for (int place = 0; place < shape.Width * shape.Height; place++)
        {
            (int y, int x) = Math.DivRem(place, shape.Width);
            for (int channel = 0; channel < shape.Channels; channel++)
                values[shape.IndexOf(x, y, channel)] += Math.Sin((0.5 + 0.6 * (row % classes) + 0.1 * phases[0] / 100) * (x + y) + phases[channel]);
        }

        return (values, row % classes);
    };

    /// <summary>Each run of rows is one draw from the source, jittered. The runs' numbers are their groups.</summary>
    public Func<int, (double[], int)> InRuns(int length, double jitter, Func<int, (double[], int)> source)
    {
        (double[] Row, int Label) drawn = default;
        return row =>
        {
            if (row % length == 0)
                drawn = source(row / length);
            return (Sum(drawn.Row, Normals(drawn.Row.Length, jitter)), drawn.Label);
        };
    }
}
