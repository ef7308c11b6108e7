using RfddlFast.Data;

namespace Draw;

/// <summary>Pictures of cloth, each shifted, turned, scaled and lit at random, as a camera above a loom would see it.</summary>
internal static class Weaves
{
    private const int Side = 32, EachClass = 20;

    /// <summary>Each weave's brightness, from -1 to 1, at a place that is measured in repeats of its pattern.</summary>
    private static readonly (string Name, Func<double, double, double> Shade)[] Kinds =
    [
        ("plain", (x, y) => Wave(x) * Wave(y)),
        ("rib", (_, y) => Wave(y)),
        ("twill", (x, y) => Wave(x + y)),
        ("herringbone", (x, y) => Wave(Zigzag(x) + y)),
        ("waffle", (x, y) => Math.Max(Wave(x), Wave(y))),
    ];

    public static void Write(string folder, Random random)
    {
        foreach ((string name, Func<double, double, double> shade) in Kinds)
        {
            Directory.CreateDirectory(Path.Combine(folder, name));
            for (int number = 1; number <= EachClass; number++)
            {
                byte[] png = SampleWriter.EncodePng(Photograph(shade, random), new(Side, Side));
                File.WriteAllBytes(Path.Combine(folder, name, $"{number:D2}.png"), png);
            }
        }
    }

    private static double[] Photograph(Func<double, double, double> shade, Random random)
    {
        double repeat = random.Between(5, 9);
        (double sin, double cos) = Math.SinCos(random.Between(-0.25, 0.25));
        (double left, double top) = (random.Between(0, 4), random.Between(0, 4));
        (double light, double contrast, double slope) = (random.Between(90, 160), random.Between(20, 50), random.Between(-1, 1));
        double[] pixels = new double[Side * Side];
        for (int i = 0; i < pixels.Length; i++)
        {
            (int y, int x) = Math.DivRem(i, Side);
            double across = left + (((x * cos) - (y * sin)) / repeat);
            double down = top + (((x * sin) + (y * cos)) / repeat);
            pixels[i] = light + (slope * (x - (Side / 2))) + (contrast * shade(across, down)) + (12 * random.Normal());
        }

        return pixels;
    }

    private static double Wave(double repeats) => Math.Sin(Math.Tau * repeats);

    private static double Zigzag(double repeats) => Math.Abs(repeats - (2 * Math.Round(repeats / 2)));
}
