namespace RfddlFast.Experiments.Inputs;

/// <summary>A way to spoil square pictures, with pixels from 0 to 255, or their labels.</summary>
internal sealed record Damage(string Name, bool SparesTestRows, Func<Sheet, double, Random, Sheet> Apply)
{
    /// <summary>Eq. 44. The level is the variance, and nothing is clipped.</summary>
    public static Damage Gaussian { get; } =
        OfPixels("gaussian", (row, variance, random) =>
            Array.ConvertAll(row, pixel =>
                pixel + Math.Sqrt(-2 * variance * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble())));

    /// <summary>The level is the percentage of pixels that turn black or white.</summary>
    public static Damage SaltAndPepper { get; } = OfPixels("salt-and-pepper", Speckle);

    /// <summary>The level is the percentage of the area that a square of random pixels covers.</summary>
    public static Damage Occlusion { get; } = OfPixels("occlusion", (row, percent, random) =>
        {
            int side = (int)Math.Sqrt(row.Length),
                block = (int)Math.Round(side * Math.Sqrt(percent / 100));
            (int left, int top) = (random.Next(side - block + 1), random.Next(side - block + 1));
            return
            [
                .. row.Select(
                    (pixel, j) => (uint)(j % side - left) < block && (uint)(j / side - top) < block ? random.Next(256) : pixel),
            ];
        });

    /// <summary>The level is the percentage of training samples that get another class's label.</summary>
    public static Damage WrongLabels { get; } = new("wrong-labels", true, (sheet, percent, random) =>
        {
            int classes = sheet.Classes.Max() + 1;
            HashSet<int> chosen = Choose(sheet.Count, percent, random);
            return new(
                sheet.Rows,
                [
                    .. sheet.Classes.Select(
                        (label, row) => chosen.Contains(row) ? (label + random.Next(1, classes)) % classes : label),
                ],
                sheet.Width);
        });

    /// <summary>
    /// The level is the percentage of training samples with 40 % salt and pepper: the errors that E is made for.
    /// </summary>
    public static Damage RuinedSamples { get; } = new("ruined", true, (sheet, percent, random) =>
        {
            HashSet<int> chosen = Choose(sheet.Count, percent, random);
            return new(
                [.. sheet.Rows.Select((row, i) => chosen.Contains(i) ? Speckle(row, 40, random) : row)],
                sheet.Classes,
                sheet.Width);
        });

    private static Damage OfPixels(string name, Func<double[], double, Random, double[]> spoil) =>
        new(name, false, (sheet, level, random) =>
            new(Array.ConvertAll(sheet.Rows, row => spoil(row, level, random)), sheet.Classes, sheet.Width));

    private static double[] Speckle(double[] row, double percent, Random random) =>
        Array.ConvertAll(row, pixel => 100 * random.NextDouble() < percent ? 255 * random.Next(2) : pixel);

    private static HashSet<int> Choose(int count, double percent, Random random) =>
        [.. Enumerable.Range(0, count).OrderBy(_ => random.Next()).Take((int)Math.Round(count * percent / 100))];
}
