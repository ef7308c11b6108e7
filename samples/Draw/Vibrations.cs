using System.Globalization;

namespace Draw;

/// <summary>A sensor on a turning shaft. Each recording starts at a random angle, and has its own speed and strength.</summary>
internal static class Vibrations
{
    private const int Length = 128, EachClass = 20;

    /// <summary>Each condition's movement after so many turns.</summary>
    private static readonly (string Name, Func<double, double> Move)[] Kinds =
    [
        ("healthy", Wave),
        ("misaligned", turns => Wave(turns) + (0.5 * Wave(2 * turns))),
        ("rubbing", turns => Math.Min(1.3 * Wave(turns), 0.4) + 0.23),
        ("pitted", turns => Wave(turns) + Ringing(turns * 1.4 % 1)),
    ];

    public static void Write(string path, Random random)
    {
        string[] header =
        [
            "# Made-up vibrations of a shaft, drawn by samples/Draw.",
            "@problemName Vibrations",
            "@timeStamps false",
            "@missing false",
            "@univariate true",
            "@equalLength true",
            $"@seriesLength {Length}",
            $"@classLabel true {string.Join(' ', Kinds.Select(kind => kind.Name))}",
            "@data",
        ];
        IEnumerable<string> lines =
            from _ in Enumerable.Range(0, EachClass)
            from kind in Kinds
            select $"{string.Join(',', Record(kind.Move, random))}:{kind.Name}";
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, string.Concat(header.Concat(lines).Select(line => line + "\n")));
    }

    private static string[] Record(Func<double, double> move, Random random)
    {
        (double start, double period, double strength) = (random.Between(0, 5), random.Between(18, 32), random.Between(0.7, 1.4));
        string[] values = new string[Length];
        for (int step = 0; step < Length; step++)
        {
            double value = (strength * move(start + (step / period))) + (0.15 * random.Normal());
            values[step] = value.ToString("F2", CultureInfo.InvariantCulture);
        }

        return values;
    }

    private static double Wave(double turns) => Math.Sin(Math.Tau * turns);

    /// <summary>A knock that dies away before the next.</summary>
    private static double Ringing(double sinceKnock) => Math.Exp(-5 * sinceKnock) * Wave(5 * sinceKnock);
}
