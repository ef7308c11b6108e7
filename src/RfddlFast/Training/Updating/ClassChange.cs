using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>Carries what a model holds for each class over to a new list of classes. Its head is then out of date.</summary>
/// <param name="oldPlaces">For each class, its place before, or −1 for a new one. Any that is not named is forgotten.</param>
internal sealed class ClassChange(int[] oldPlaces)
{
    public DirectContent Apply(DirectContent model)
    {
        TrainingSums sums = model.Sums!;
        int[] kept = [.. Enumerable.Range(0, sums.PointClasses.Length).Where(k => NewPlace(sums.PointClasses[k]) >= 0)];
        int[] pointClasses = Array.ConvertAll(kept, k => NewPlace(sums.PointClasses[k]));
        ClassSums[] classes = Array.ConvertAll(oldPlaces, old => old < 0 ? ClassSums.None : sums.Classes[old]);
        Chain chain = model.Chain;
        if (chain.Curve is { } curve && kept.Length < curve.AnchorCount)
        {
            if (kept.Length == 0)
                throw new InvalidOperationException("All the model's anchors are of that class: train a new model without it.");
            byte[] anchors = Pick(curve.Anchors, kept, chain.FeatureCount);
            chain = chain with { Curve = curve with { Anchors = anchors, MeanSimilarities = new float[kept.Length] } };
            classes = Array.ConvertAll(classes, each => sums.AnchorsAreAll ? each : OnlyFeatures(each, kept));
        }

        FamiliarityScale? scale = model.Familiarity;
        double[] weights = sums.AnchorsAreAll ? Pick(sums.AnchorWeights, kept, 1) : [];
        return model.WithChain(chain) with
        {
            Sums = sums with { Classes = classes, PointClasses = pointClasses, AnchorWeights = weights },
            Origins = model.Origins is { } origins ? new(Pick(origins.Rows, kept, 1), pointClasses) : null,
            Familiarity = scale?.Guard is { } guard ? scale with { Guard = Carry(guard, kept) } : scale,
            Decision = model.Decision is { } policy ? Carry(policy, sums.Classes.Length) : null,
            Curves = [],
        };
    }

    private static T[] Pick<T>(T[] items, int[] kept, int each)
    {
        var picked = new T[kept.Length * each];
        for (int k = 0; k < kept.Length; k++)
            items.AsSpan(kept[k] * each, each).CopyTo(picked.AsSpan(k * each));
        return picked;
    }

    /// <summary>An anchor that is forgotten takes its feature out of every class's sums.</summary>
    private static ClassSums OnlyFeatures(ClassSums sums, int[] kept)
    {
        if (sums.Rows == 0)
            return sums;
        long width = sums.Mean.Length;
        IEnumerable<long> places = sums.IsTriangle
            ? kept.SelectMany((i, first) => kept.Skip(first).Select(j => i * width - i * (i + 1L) / 2 + j))
            : Enumerable.Range(0, sums.AxisCount).SelectMany(axis => kept.Select(j => axis * width + j));
        return sums with { Mean = Pick(sums.Mean, kept, 1), Spread = [.. places.Select(place => sums.Spread[place])] };
    }

    private int NewPlace(int old) => Array.IndexOf(oldPlaces, old);

    /// <summary>A new class takes the mean of the old ones' scales, as distances go.</summary>
    private FamiliarityGuard Carry(FamiliarityGuard guard, int[] keptPoints)
    {
        DistanceScale[] usual = [Usual(0), Usual(1)];
        DistanceScale[] scales = [.. oldPlaces.SelectMany(old => old < 0 ? usual : guard.Scales[(2 * old)..(2 * old + 2)])];
        Landmarks? landmarks = guard.Landmarks is { } marks
            ? marks with { Points = Pick(marks.Points, keptPoints, marks.Scaling.Mean.Length) }
            : null;
        return guard with { Scales = scales, Landmarks = landmarks };

        DistanceScale Usual(int measure)
        {
            DistanceScale[] known = [.. guard.Scales.Where((scale, place) => place % 2 == measure && scale.Slope > 0)];
            if (known.Length == 0)
                return default;
            float spread = known.Average(scale => 1 / scale.Slope);
            return new(1 / spread, known.Average(scale => scale.Intercept / scale.Slope) / spread);
        }
    }

    /// <summary>What held-out samples said no longer holds. A mistake that involves a new class costs 1.</summary>
    private DecisionPolicy? Carry(DecisionPolicy policy, int oldCount)
    {
        if (policy.Goal != DecisionGoal.Costs)
        {
            int place = NewPlace(policy.ClassIndex!.Value);
            return place < 0 ? null : new(DecisionGoal.Threshold) { ClassIndex = place, Threshold = policy.Threshold };
        }

        if (oldPlaces.SequenceEqual(Enumerable.Range(0, oldCount)))
            return policy with { HeldOutRecall = null, HeldOutPrecision = null };
        double Cost(int truth, int answer) => oldPlaces[truth] >= 0 && oldPlaces[answer] >= 0
            ? policy.Costs[oldPlaces[truth] * oldCount + oldPlaces[answer]]
            : truth == answer ? 0 : 1;
        IEnumerable<int> all = Enumerable.Range(0, oldPlaces.Length);
        return new(DecisionGoal.Costs) { Costs = [.. all.SelectMany(truth => all.Select(answer => Cost(truth, answer)))] };
    }
}
