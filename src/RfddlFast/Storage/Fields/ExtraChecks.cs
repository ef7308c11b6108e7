using System.Runtime.InteropServices;
using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>What a direct model's guard, policy and sums must satisfy, once its chain has passed.</summary>
internal static class ExtraChecks
{
    public static void Require(SectionReader section, DirectContent content)
    {
        Chain chain = content.Chain;
        FamiliarityGuard? guard = content.Familiarity?.Guard;
        int points = chain.Curve?.AnchorCount ?? 0;
        section.Require(guard is null || Fits(guard, chain), "has a familiarity that does not fit it");
        section.Require(content.Decision is null || Fits(content.Decision, chain.Head.ClassCount), "has an impossible decision");
        section.Require(
            content.Sums is null || Fits(content.Sums, chain, guard?.Landmarks?.Count ?? points), "has sums that do not fit it");
    }

    private static bool Fits(FamiliarityGuard guard, Chain chain) =>
        guard.Scales.Length == 2 * chain.Head.ClassCount
        && (guard.Landmarks is not { } landmarks
            || (chain.Curve is null
                && landmarks.Scaling.Mean.Length == chain.FeatureCount
                && landmarks.Count > 0
                && landmarks.Points.Length % chain.FeatureCount == 0));

    private static bool Fits(DecisionPolicy policy, int classes) =>
        classes > 1
        && policy.Goal is >= DecisionGoal.Costs and <= DecisionGoal.Threshold
        && policy.Costs.Length == (policy.Goal == DecisionGoal.Costs ? (long)classes * classes : 0)
        && SharedFields.AllFinite(ImmutableCollectionsMarshal.AsArray(policy.Costs)!)
        && (policy.ClassIndex is { } place
            ? (uint)place < classes && policy.Threshold is >= 0 and <= float.MaxValue
            : policy is { Goal: DecisionGoal.Costs, Threshold: null });

    private static bool Fits(TrainingSums sums, Chain chain, int points) =>
        sums.Classes.Length == chain.Head.ClassCount && sums.Classes.Length > 1
        && Array.TrueForAll(sums.Classes, each => Fits(each, sums.AnchorsAreAll ? 0 : chain.Head.FeatureCount))
        && sums.PointClasses.Length == points
        && Array.TrueForAll(sums.PointClasses, place => (uint)place < sums.Classes.Length)
        && (!sums.AnchorsAreAll || HoldsAll(sums, chain))
        && IsPositive(sums.Sharpness) && IsPositive(sums.Strangeness)
        && sums.RowsSeen >= sums.Classes.Sum(each => (long)each.Rows);

    private static bool HoldsAll(TrainingSums sums, Chain chain)
    {
        for (int j = 0; j < sums.Classes.Length; j++)
        {
            if (sums.PointClasses.AsSpan().Count(j) != sums.Classes[j].Rows)
                return false;
        }

        return sums.AnchorWeights.Length == chain.Curve?.AnchorCount && Array.TrueForAll(sums.AnchorWeights, IsPositive);
    }

    private static bool Fits(ClassSums sums, int features) =>
        sums.Rows > 0 && IsPositive(sums.Mass)
        && sums.Mean.Length == features
        && sums.Spread.Length == (sums.IsTriangle ? ClassSums.TriangleLength(features) : (sums.Rows - 1L) * features)
        && SharedFields.AllFinite(sums.Mean) && SharedFields.AllFinite(sums.Spread);

    private static bool IsPositive(double value) => value is > 0 and <= double.MaxValue;
}
