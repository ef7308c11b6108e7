using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Gives the best preset's winner its <see cref="FamiliarityGuard"/>, and ranks the held-out samples under it.</summary>
internal sealed class GuardBuilder(TrainingCall call)
{
    private const int LeastRanked = 100, MostRanks = 999;

    // A sample is flat below this share of the least reach in training.
    private const double FlatShare = 0.25;

    /// <summary>Once a linear model has been guarded, the rows that are its landmarks.</summary>
    public int[] LandmarkRows { get; private set; } = [];

    /// <summary>The <see cref="FamiliarityGuard.FlatReach"/> that these samples allow, which have been checked.</summary>
    public static double FlatReach(Samples samples, SampleShape? shape)
    {
        if (Flatness.For(shape, samples.FeatureCount) is not { } flatness)
            return 0;
        double least = double.MaxValue;
        for (int row = 0; row < samples.Count; row++)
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
        int[] given = Array.ConvertAll(held, sample => sample.Given);
        double[] ofScores = Array.ConvertAll(held, sample => sample.Strangeness);
        double[] nearest = points is null ? [] : Nearest(chain, points, model.Origins?.Rows ?? LandmarkRows, evidence, features);
        int classes = chain.Head.ClassCount;
        DistanceScale[] first = classes > 1 ? ClassScales.Fit(ofScores, given, classes) : [default];
        DistanceScale[] second = points is null ? new DistanceScale[classes] : ClassScales.Fit(nearest, given, classes);

        float OfNearest(int i) => points is null ? 0 : second[given[i]].Apply((float)nearest[i]);
        float Strangeness(int i) => Math.Max(0, Math.Max(first[given[i]].Apply((float)ofScores[i]), OfNearest(i)));
        bool ranksAll = model.Origins is not null && held.Count(sample => sample.IsRanked) < LeastRanked;
        IEnumerable<int> ranked = Enumerable.Range(0, held.Length).Where(i => ranksAll || held[i].IsRanked);
        float[] ranks = [.. ranked.Select(Strangeness).Order()];
        var guard = new FamiliarityGuard([.. first.SelectMany((scale, j) => new[] { scale, second[j] })], marks, flatReach);
        return model with { Familiarity = (model.Familiarity! with { HeldOut = ranks, Guard = guard }).WithRanks(MostRanks) };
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
            Kernels.Best.Scale(distances, -1, distances);
            nearest[i] = Math.Abs(Kernels.Best.Largest(distances));
        }

        return nearest;
    }
}
