namespace RfddlFast.Model;

/// <summary>How some samples rank by one class's probability.</summary>
/// <param name="Positives">The weight of the samples of the class.</param>
/// <param name="Negatives">That of the others.</param>
/// <param name="Points">With falling thresholds. It is empty if either weight is 0.</param>
internal sealed record ClassCurve(float Positives, float Negatives, OperatingPoint[] Points)
{
    /// <summary>With more classes, a model keeps no curves.</summary>
    public const int MostClasses = 32;

    // In thousandths. High recalls are asked for most, so the steps are finest there.
    private static readonly int[] KeptRecalls = [.. Steps(50, 500, 50), .. Steps(525, 900, 25), .. Steps(910, 1000, 10)];

    /// <summary>A point for each distinct probability. The probabilities are used up.</summary>
    /// <param name="probabilities">Of the class, for each sample.</param>
    /// <param name="weights">Each sample's weight, negated for one of another class. They are used up too.</param>
    public static ClassCurve Of(float[] probabilities, double[] weights)
    {
        double positives = weights.Sum(weight => Math.Max(weight, 0)), negatives = weights.Sum(weight => Math.Max(-weight, 0));
        List<OperatingPoint> points = [];
        Array.Sort(probabilities, weights);
        double found = 0, mistaken = 0;
        for (int i = probabilities.Length - 1; i >= 0 && positives > 0 && negatives > 0; i--)
        {
            found += Math.Max(weights[i], 0);
            mistaken += Math.Max(-weights[i], 0);
            if (i > 0 && probabilities[i - 1] == probabilities[i])
                continue;
            double recall = Math.Min(1, found / positives), alarms = Math.Min(1, mistaken / negatives);
            points.Add(new(probabilities[i], recall, found / (found + mistaken), alarms));
        }

        return new((float)positives, (float)negatives, [.. points]);
    }

    /// <summary>The area under the ROC curve, by trapezoids.</summary>
    public double RocAuc => Points.Zip(
        Points.Prepend(default),
        (point, before) => (point.FalsePositiveRate - before.FalsePositiveRate) * (point.Recall + before.Recall) / 2).Sum();

    /// <summary>The precision at each point, weighted by the recall that it adds.</summary>
    public double AveragePrecision =>
        Points.Zip(Points.Prepend(default), (point, before) => (point.Recall - before.Recall) * point.Precision).Sum();

    /// <summary>The points that add recall, each with its threshold halfway to the next sample, for new ones to meet.</summary>
    public ClassCurve Candidates()
    {
        List<OperatingPoint> kept = [];
        for (int i = 0; i < Points.Length; i++)
        {
            float below = i + 1 < Points.Length ? Points[i + 1].Threshold : 0;
            if (Points[i].Recall > (i > 0 ? Points[i - 1].Recall : 0))
                kept.Add(Points[i] with { Threshold = Math.Max((Points[i].Threshold + below) / 2, MathF.BitIncrement(below)) });
        }

        return this with { Points = [.. kept] };
    }

    /// <summary>A few dozen of the <see cref="Candidates"/>, in the precision of a model file.</summary>
    public ClassCurve Thinned()
    {
        OperatingPoint[] all = Candidates().Points;
        IEnumerable<int> places = KeptRecalls.Select(level => Array.FindIndex(all, point => 1000 * point.Recall >= level - 1e-6));
        IEnumerable<OperatingPoint> some = places.Where(place => place >= 0).Distinct().Select(place => all[place]);
        return this with { Points = [.. some.Select(point => Expand(Compact(point)))] };
    }

    /// <summary>The recall is rounded up and the false alarms down, so that a target that was just met still is.</summary>
    public static CompactPoint Compact(OperatingPoint point) => new(
        point.Threshold,
        (ushort)Math.Ceiling(point.Recall * CompactPoint.Whole - 1e-6),
        (ushort)Math.Floor(point.FalsePositiveRate * CompactPoint.Whole + 1e-6));

    public OperatingPoint Expand(CompactPoint point)
    {
        double recall = point.Recall / CompactPoint.Whole, alarms = point.FalsePositiveRate / CompactPoint.Whole;
        return new(point.Threshold, recall, recall * Positives / (recall * Positives + alarms * Negatives), alarms);
    }

    private static IEnumerable<int> Steps(int first, int last, int step) =>
        Enumerable.Range(0, (last - first) / step + 1).Select(k => first + k * step);
}

/// <summary>An operating point in eight bytes, with its shares in sixty-thousandths.</summary>
internal readonly record struct CompactPoint(float Threshold, ushort Recall, ushort FalsePositiveRate)
{
    public const double Whole = 60_000;
}
