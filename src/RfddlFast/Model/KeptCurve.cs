namespace RfddlFast.Model;

/// <summary>The few dozen thresholds of a <see cref="ClassCurve"/> that a model keeps.</summary>
internal sealed record KeptCurve(float Positives, float Negatives, KeptPoint[] Points)
{
    /// <summary>With more classes, a model keeps no curves.</summary>
    public const int MostClasses = 32;

    private const int MostPoints = 37;

    /// <summary>Keeps the first candidate from each level of recall on, and the last whose threshold is over a half.</summary>
    public static KeptCurve Of(float positives, float negatives, ReadOnlySpan<OperatingPoint> candidates)
    {
        Span<KeptPoint> kept = stackalloc KeptPoint[MostPoints];
        int count = 0, level = NextLevel(0);
        for (int i = 0; i < candidates.Length; i++)
        {
            OperatingPoint point = candidates[i];
            bool isLastOverHalf = point.Threshold > 0.5 && i + 1 < candidates.Length && candidates[i + 1].Threshold <= 0.5;

            // Rounded kindly, so that a target that was just met still is.
            var recall = (ushort)Math.Ceiling(point.Recall * KeptPoint.Whole - 1e-6);
            if (recall < level && (!isLastOverHalf || recall == 0))
                continue;
            kept[count++] = new(point.Threshold, recall, (ushort)Math.Floor(point.FalsePositiveRate * KeptPoint.Whole + 1e-6));
            while (level <= recall)
                level = NextLevel(level);
        }

        return new(positives, negatives, kept[..count].ToArray());
    }

    public ClassCurve Expand() => new(Positives, Negatives, Array.ConvertAll(Points, Expand));

    /// <summary>High recalls are asked for most: steps of 5 % give way to 2.5 % at a half, and to 1 % at nine tenths.</summary>
    private static int NextLevel(int level) =>
        level + KeptPoint.Whole / (level < KeptPoint.Whole / 2 ? 20 : level < KeptPoint.Whole * 9 / 10 ? 40 : 100);

    private OperatingPoint Expand(KeptPoint point)
    {
        double recall = (double)point.Recall / KeptPoint.Whole, alarms = (double)point.FalsePositiveRate / KeptPoint.Whole;
        return new(point.Threshold, recall, recall * Positives / (recall * Positives + alarms * Negatives), alarms);
    }
}

/// <summary>An operating point in eight bytes, with its shares in sixty-thousandths.</summary>
internal readonly record struct KeptPoint(float Threshold, ushort Recall, ushort FalsePositiveRate)
{
    public const int Whole = 60_000;
}
