namespace RfddlFast.Model;

/// <summary>How some samples rank by one class's probability.</summary>
/// <param name="Positives">The weight of the samples of the class.</param>
/// <param name="Negatives">That of the others.</param>
/// <param name="Points">With falling thresholds. It is empty if either weight is 0.</param>
internal sealed record ClassCurve(float Positives, float Negatives, OperatingPoint[] Points)
{
    /// <summary>The area under the ROC curve, by trapezoids.</summary>
    public double RocAuc => Points.Zip(
        Points.Prepend(default),
        (point, before) => (point.FalsePositiveRate - before.FalsePositiveRate) * (point.Recall + before.Recall) / 2).Sum();

    /// <summary>The precision at each point, weighted by the recall that it adds.</summary>
    public double AveragePrecision =>
        Points.Zip(Points.Prepend(default), (point, before) => (point.Recall - before.Recall) * point.Precision).Sum();

    /// <inheritdoc cref="Walk"/>
    public static ClassCurve Of(float[] probabilities, double[] weights)
    {
        Span<OperatingPoint> points = new OperatingPoint[weights.Length];
        (float positives, float negatives) = Walk(probabilities, weights, ref points);
        return new(positives, negatives, points.ToArray());
    }

    /// <summary>A point for each distinct probability.</summary>
    /// <param name="probabilities">Of the class, for each sample. They are used up.</param>
    /// <param name="weights">Each sample's weight, negated for one of another class. They are used up too.</param>
    /// <param name="points">Room for one for each sample, which is cut to those written.</param>
    [MethodImpl(Simd.Tuning.Hot)]
    public static (float Positives, float Negatives) Walk(
        Span<float> probabilities, Span<double> weights, ref Span<OperatingPoint> points)
    {
        probabilities.Sort(weights);
        double positives = 0, negatives = 0, found = 0, mistaken = 0;
        for (int i = weights.Length - 1; i >= 0; i--)
            (positives, negatives) = (positives + Math.Max(weights[i], 0), negatives + Math.Max(-weights[i], 0));

        int count = 0;
        for (int i = weights.Length - 1; i >= 0 && positives > 0 && negatives > 0; i--)
        {
            (found, mistaken) = (found + Math.Max(weights[i], 0), mistaken + Math.Max(-weights[i], 0));
            if (i == 0 || probabilities[i - 1] != probabilities[i])
                points[count++] = new(probabilities[i], found / positives, found / (found + mistaken), mistaken / negatives);
        }

        points = points[..count];
        return ((float)positives, (float)negatives);
    }

    /// <summary>Keeps the points that add recall, each with its threshold halfway to the next sample's probability.</summary>
    [MethodImpl(Simd.Tuning.Hot)]
    public static Span<OperatingPoint> KeepCandidates(Span<OperatingPoint> points)
    {
        int count = 0;
        for (int i = 0; i < points.Length; i++)
        {
            if (points[i].Recall <= (count > 0 ? points[count - 1].Recall : 0))
                continue;
            float own = points[i].Threshold, below = i + 1 < points.Length ? points[i + 1].Threshold : 0;
            points[count++] = points[i] with { Threshold = (own + below) / 2 > below ? (own + below) / 2 : own };
        }

        return points[..count];
    }

    public ClassCurve Candidates() => this with { Points = KeepCandidates(Points.AsSpan().ToArray()).ToArray() };
}
