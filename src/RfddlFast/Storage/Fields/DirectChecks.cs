using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>What a direct model from a file must satisfy, so that no prediction reads out of bounds or gives NaN.</summary>
internal static class DirectChecks
{
    public static void Require(SectionReader section, DirectContent content, string[] labels)
    {
        if (labels.Length != 1 || content is not { Familiarity.Guard: not null, Chain.Curve: not null })
            SharedFields.RequireDistinct(section, labels);
        section.Require(SizesAgree(content, labels.Length), "has sizes that disagree");
        section.Require(NumbersArePossible(content), "holds impossible numbers");
        ExtraChecks.Require(section, content);
    }

    private static bool SizesAgree(DirectContent content, int classes)
    {
        Head readOut = content.Chain.Head;
        if (readOut.ClassCount != classes || readOut.FeatureCount == 0 || readOut.Weights.Length % classes != 0)
            return false;
        if (content.Familiarity is { } scale && !SizesAgree(scale, classes))
            return false;

        if (!Gives(content.Chain.View, content.Chain.FeatureCount))
            return false;

        int scaled = content.Chain.Scaling.Mean.Length;
        if (content.Chain.Curve is not { } curve)
        {
            return content.Summary.AnchorCount == 0
                && scaled == (content.Chain.Scaling.Kind == Scaling.UnitNorm ? 0 : readOut.FeatureCount);
        }

        return scaled > 0
            && curve.AnchorCount == content.Summary.AnchorCount
            && curve.AnchorCount == readOut.FeatureCount
            && curve.Anchors.Length == (long)curve.AnchorCount * scaled;
    }

    private static bool NumbersArePossible(DirectContent content) =>
        content.Options.FirstFault() is null
        && content.SampleCount >= content.Chain.Head.ClassCount
        && content.Chain.Scaling.Kind is Scaling.UnitNorm or Scaling.Standard
        && content.Chain.Head.IsInRange
        && content.Summary.UsesRoots == content.Chain.View.HasRoots
        && content.Summary.Metric == content.Chain.Curve?.Metric
        && IsPossible(content.Summary, content.SampleCount)
        && (content.Chain.Curve is null || IsPossible(content.Chain.Curve))
        && (content.Familiarity is null || IsPossible(content.Familiarity));

    private static bool Gives(SampleView view, int features) => view switch
    {
        PatchView patches => patches.FeatureCount == features,
        ColumnsView columns => columns.Columns.Length == features && columns.Then is not PatchView,
        _ => true,
    };

    private static bool SizesAgree(FamiliarityScale scale, int classes) =>
        scale.PriorShift.Length == classes
        && scale.Whitening.Length % classes == 0
        && scale.Dimensions > 0 && scale.Dimensions <= classes
        && scale.Centres.Length == scale.Whitening.Length
        && scale.HeldOut.Length > 0;

    private static bool IsPossible(DirectSummary summary, int samples) =>
        summary.AnchorCount <= samples
        && summary.Steepness is null or (> 0 and <= double.MaxValue)
        && summary.Ridge is > 0 and <= double.MaxValue
        && summary.Rule is DecisionRule.Gaussian or DecisionRule.Plain
        && summary.HeldOutCount >= 0 && summary.HeldOutCount <= samples
        && summary.HeldOutAccuracy is null or (>= 0 and <= 1)
        && summary.HeldOutLogLoss is null or (>= 0 and <= double.MaxValue)
        && AreRising(summary.DroppedRows.AsSpan(), (long)samples + summary.DroppedRows.Length);

    private static bool IsPossible(Curve curve) =>
        curve.Metric is Metric.Manhattan or Metric.Euclidean
        && curve.Rate is > 0 and <= double.MaxValue
        && AllWithin(curve.MeanSimilarities, 0, 1);

    // An overflow in the whitening only makes a sample the strangest, but the prior shift must leave a highest score.
    private static bool IsPossible(FamiliarityScale scale) =>
        AllWithin(scale.Whitening, float.MinValue, float.MaxValue)
        && AllWithin(scale.Centres, float.MinValue, float.MaxValue)
        && AllWithin(scale.PriorShift, -1e3f, 1e3f)
        && NeverFall(scale.HeldOut);

    public static bool AreRising(ReadOnlySpan<int> rows, long count)
    {
        int previous = -1;
        foreach (int row in rows)
        {
            if (row <= previous)
                return false;
            previous = row;
        }

        return previous < count;
    }

    private static bool NeverFall(float[] strangeness)
    {
        float previous = 0;
        foreach (float value in strangeness)
        {
            if (!(value >= previous))
                return false;
            previous = value;
        }

        return true;
    }

    [MethodImpl(Simd.Tuning.Hot)]
    private static bool AllWithin(float[] values, float least, float most)
    {
        foreach (float value in values)
        {
            if (!(value >= least && value <= most))
                return false;
        }

        return true;
    }
}
