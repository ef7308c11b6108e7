using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Gives the best preset's winner its <see cref="FamiliarityGuard"/>, and ranks the held-out samples under it.</summary>
internal sealed class GuardBuilder(TrainingCall call)
{
    private const int LeastRanked = 100, MostRanks = 999, MostLearnedRanks = 499, RareSamples = 10;

    // A sample is flat below this share of the least reach in training.
    private const double FlatShare = 0.25;

    private static readonly Leniency OfNearest = new(LeastShare: 1e-3, LeastSpread: 1e-6, Allowance: 0);

    /// <summary>Once a linear model has been guarded, the rows that are its landmarks.</summary>
    public int[] LandmarkRows { get; private set; } = [];

    /// <summary>The <see cref="FamiliarityGuard.FlatReach"/> that these rows allow, which have been checked.</summary>
    public static double FlatReach(Samples samples, IEnumerable<int> rows, SampleShape? shape)
    {
        if (Flatness.For(shape, samples.FeatureCount) is not { } flatness)
            return 0;
        double least = double.MaxValue;
        foreach (int row in rows)
            least = Math.Min(least, flatness.Reach(samples, row, least));
        return FlatShare * least;
    }

    /// <param name="model">It has familiarity.</param>
    /// <param name="evidence">Of its training.</param>
    /// <param name="features">What it was trained on.</param>
    /// <param name="landmarks">The most that a linear model may take.</param>
    /// <param name="flatReach">Of the caller's own samples.</param>
    public DirectContent Guard(DirectContent model, HeldEvidence evidence, Samples features, int landmarks, double flatReach)
    {
        Chain chain = model.Chain;
        LandmarkRows = chain.Curve is null && landmarks > 0 ? LandmarkPicker.Rows(call.Classes, landmarks) : [];
        Landmarks? marks = LandmarkRows.Length > 0 ? LandmarkPicker.Make(chain, features, LandmarkRows, call.Path) : null;
        BytePoints? points = marks is not null ? BytePoints.Of(marks, call.Path) : null;
        points ??= chain.Curve is not null ? BytePoints.Of(chain, call.Path) : null;

        HeldSample[] held = evidence.Samples;
        int classes = chain.Head.ClassCount;
        int[] given = Array.ConvertAll(held, sample => sample.Given);
        double[] rarities = Rarities(held);
        ClassScales? ofScores = classes == 1
            ? null
            : new(Array.ConvertAll(held, sample => sample.Strangeness), given, rarities, classes, OfScores(model.SampleCount));
        int[] pointRows = model.Origins?.Rows ?? LandmarkRows;
        ClassScales? ofNearest = points is null
            ? null
            : new(Nearest(chain, points, pointRows, evidence, features), given, rarities, classes, OfNearest);

        bool ranksAll = model.Origins is not null && held.Count(sample => sample.IsRanked) < LeastRanked;
        int[] ranked = [.. Enumerable.Range(0, held.Length).Where(i => ranksAll || held[i].IsRanked)];
        float Strangeness(int i) => Math.Max(0, Math.Max(ofScores?.StrangenessOf(i) ?? 0, ofNearest?.StrangenessOf(i) ?? 0));
        int most = model is { Chain.Curve: not null, Origins: null } ? MostLearnedRanks : MostRanks;
        float[] ranks = Ranks(Array.ConvertAll(ranked, Strangeness), Array.ConvertAll(ranked, i => Math.Sqrt(rarities[i])), most);

        var scales = new DistanceScale[2 * classes];
        for (int j = 0; j < classes; j++)
            (scales[2 * j], scales[2 * j + 1]) = (ofScores?.Scales[j] ?? default, ofNearest?.Scales[j] ?? default);
        return model with { Familiarity = model.Familiarity! with { HeldOut = ranks, Guard = new(scales, marks, flatReach) } };
    }

    /// <summary>
    /// The scores' distance is largest between the classes, where known samples lie too, so it gets an allowance. Where they
    /// fit exactly it is rounding alone, and counts only from a tenth of its usual 1 / √N.
    /// </summary>
    private static Leniency OfScores(int samples) => new(LeastShare: 0.1, 0.1 / Math.Sqrt(samples), Allowance: 0.5);

    /// <summary>Evenly spaced quantiles of weighted samples, whose values are used up.</summary>
    private static float[] Ranks(float[] strangeness, double[] weights, int most)
    {
        Array.Sort(strangeness, weights);
        float[] ranks = new float[Math.Min(strangeness.Length, most)];
        double step = weights.Sum() / ranks.Length, passed = 0;
        for (int rank = 0, i = 0; rank < ranks.Length; rank++)
        {
            while (i + 1 < weights.Length && passed + weights[i] < (rank + 0.5) * step)
                passed += weights[i++];
            ranks[rank] = strangeness[i];
        }

        return ranks;
    }

    /// <summary>One over the held-out samples of each one's true class, and a few more.</summary>
    private double[] Rarities(HeldSample[] held)
    {
        int[] truth = Array.ConvertAll(held, sample => call.Classes.ClassOf[sample.Row]);
        int[] counts = new int[call.Classes.Sizes.Length];
        Array.ForEach(truth, j => counts[j]++);
        return Array.ConvertAll(truth, j => 1.0 / (counts[j] + RareSamples));
    }

    /// <summary>No row vouches for itself or for those that are left out with it, unless no other point is left.</summary>
    private double[] Nearest(Chain chain, BytePoints points, int[] pointRows, HeldEvidence evidence, Samples samples)
    {
        var features = new ViewedFeatures(chain, call.Path);
        ILookup<int, int> pointsOfSet = Enumerable.Range(0, pointRows.Length).ToLookup(k => evidence.Sets[pointRows[k]]);
        byte[] rounded = new byte[points.SampleBytes];
        double[] distances = new double[points.Count], nearest = new double[evidence.Samples.Length];
        for (int i = 0; i < nearest.Length; i++)
        {
            call.Cancellation.ThrowIfCancellationRequested();
            int row = evidence.Samples[i].Row;
            points.Measure(features.Read(samples, row), rounded, distances);
            double farthest = Kernels.Best.Largest(distances);
            foreach (int k in pointsOfSet[evidence.Sets[row]])
                distances[k] = farthest;
            nearest[i] = distances.Min();
        }

        return nearest;
    }
}
