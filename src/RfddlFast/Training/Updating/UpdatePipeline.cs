using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// Fits a model again from its sums and some new rows. Its view, scaling, kernel, ridge and rule stay. While a curved model's
/// anchors are all its rows, new rows become anchors too, up to its budget.
/// </summary>
internal static class UpdatePipeline
{
    /// <param name="model">It has sums.</param>
    /// <param name="oldPlaces">See <see cref="ClassChange"/>.</param>
    /// <param name="samples">The caller's.</param>
    /// <param name="added">Those that join.</param>
    /// <param name="bench">What it computes with.</param>
    public static DirectContent Run(DirectContent model, int[] oldPlaces, Samples samples, NewRows added, Bench bench)
    {
        double massBefore = model.Sums!.Classes.Sum(each => each.Mass);
        model = new ClassChange(oldPlaces).Apply(model);
        bool grows = model.Sums!.AnchorsAreAll && model.Sums.PointClasses.Length + added.Count <= model.Options.AnchorBudget;
        SimdPath path = bench.Algebra.Path;
        model = grows ? WithAnchors(model, samples, added, path) : WithLandmarks(model, samples, added, path);

        TrainingSums sums = model.Sums!;
        int[] rows = [.. sums.Classes.Select((each, j) => each.Rows + (grows ? 0 : added.Classes.AsSpan().Count(j)))];
        SumsAdder.RequireRoom(rows, model.Chain.Curve?.AnchorCount ?? model.Chain.FeatureCount, grows);
        var adder = new SumsAdder(bench, model.Chain);
        if (!grows)
        {
            ClassSums[] before = sums.AnchorsAreAll ? adder.OfAnchors(sums) : sums.Classes;
            sums = sums with { Classes = adder.Add(before, samples, added), AnchorWeights = [] };
        }

        // The Gaussian rule divides by a scatter, which grows with the samples.
        double growth = model.Summary.Rule == DecisionRule.Gaussian ? sums.Classes.Sum(each => each.Mass) / massBefore : 1;
        sums = sums with { Sharpness = growth * sums.Sharpness, RowsSeen = checked(sums.RowsSeen + samples.Count) };
        return Refit(AllowFlatness(model, samples, added), sums, adder.Solve(sums, model.Summary.Ridge), bench);
    }

    private static DirectContent WithAnchors(DirectContent model, Samples samples, NewRows added, SimdPath path)
    {
        (Chain chain, TrainingSums sums) = (model.Chain, model.Sums!);
        int[] classOf = [.. sums.PointClasses, .. added.Classes];
        double[] weights = [.. sums.AnchorWeights, .. added.Weights];
        byte[] anchors = [.. chain.Curve!.Anchors, .. BytePoints.Round(chain, chain.Scaling, samples, added.Rows, path)];
        Curve curve = chain.Curve with { Anchors = anchors, MeanSimilarities = new float[classOf.Length] };
        ClassSums[] classes = SumsAdder.Counted(sums.Classes.Length, classOf, weights);
        IEnumerable<int> numbers = added.Rows.Select(row => sums.RowsSeen + row);
        return model.WithChain(chain with { Curve = curve }) with
        {
            Sums = sums with { Classes = classes, PointClasses = classOf, AnchorWeights = weights },
            Origins = model.Origins is { } old ? new([.. old.Rows, .. numbers], classOf) : null,
        };
    }

    /// <summary>A new class gets as many landmarks as the others have.</summary>
    private static DirectContent WithLandmarks(DirectContent model, Samples samples, NewRows added, SimdPath path)
    {
        if (model.Familiarity is not { Guard: { Landmarks: { } landmarks } guard } familiarity)
            return model;

        TrainingSums sums = model.Sums!;
        int each = Math.Max(1, landmarks.Count / sums.Classes.Count(old => old.Rows > 0));
        int[] taken = [.. added.ByClass().Where(own => sums.Classes[own.Key].Rows == 0).SelectMany(own => own.Take(each))];
        int[] rows = Array.ConvertAll(taken, i => added.Rows[i]);
        byte[] points = BytePoints.Round(model.Chain, landmarks.Scaling, samples, rows, path);
        landmarks = landmarks with { Points = [.. landmarks.Points, .. points] };
        return model with
        {
            Sums = sums with { PointClasses = [.. sums.PointClasses, .. taken.Select(i => added.Classes[i])] },
            Familiarity = familiarity with { Guard = guard with { Landmarks = landmarks.Count > 0 ? landmarks : null } },
        };
    }

    private static DirectContent AllowFlatness(DirectContent model, Samples samples, NewRows added)
    {
        if (added.Count == 0 || model.Familiarity is not { Guard: { } guard } familiarity)
            return model;
        double reach = Math.Min(guard.FlatReach, GuardBuilder.FlatReach(samples, added.Rows, model.Shape));
        return model with { Familiarity = familiarity with { Guard = guard with { FlatReach = reach } } };
    }

    private static DirectContent Refit(DirectContent model, TrainingSums sums, RidgeFit fit, Bench bench)
    {
        Curve? curve = model.Chain.Curve;
        float[] stored = curve is null ? new float[fit.Mean.Length] : Array.ConvertAll(fit.Mean, Curve.StoredMean);
        var rule = new RefittedRule(bench, fit, sums.Classes);
        double strangeness = rule.Strangeness();
        (Head head, FamiliarityScale whitening) = rule.Build(
            model.Summary.Rule, sums.Sharpness, model.Options.Priors, Array.ConvertAll(stored, mean => (double)mean));

        int samples = sums.Classes.Sum(each => each.Rows);
        Chain chain = model.Chain with { Head = head, Curve = curve is null ? null : curve with { MeanSimilarities = stored } };
        return model.WithChain(chain) with
        {
            SampleCount = samples,
            Summary = model.Summary.Updated(curve?.AnchorCount ?? 0, samples),
            Sums = sums with { Strangeness = strangeness },
            Centre = model.Centre.Length > 0 ? Array.ConvertAll(fit.Mean, mean => (float)mean) : [],
            Familiarity = model.Familiarity is { } old ? Follow(old, whitening, strangeness / sums.Strangeness, sums) : null,
        };
    }

    /// <summary>No row is left to hold out, so the old ranks move with the strangeness that new rows should have.</summary>
    private static FamiliarityScale Follow(FamiliarityScale old, FamiliarityScale whitening, double growth, TrainingSums sums)
    {
        float Grown(float rank) => (float)Math.Min(growth * rank, float.MaxValue);
        if (old.Guard is not { } guard)
            return whitening with { HeldOut = Array.ConvertAll(old.HeldOut, Grown) };

        // A class that came when no anchor could join has none to be near.
        DistanceScale Follow(DistanceScale scale, int place) => place % 2 == 0
            ? scale with { Slope = (float)Math.Min(scale.Slope / Math.Sqrt(growth), float.MaxValue) }
            : guard.Landmarks is not null || sums.PointClasses.Contains(place / 2) ? scale : default;
        return whitening with { HeldOut = old.HeldOut, Guard = guard with { Scales = [.. guard.Scales.Select(Follow)] } };
    }
}
