using System.Collections.Immutable;

namespace RfddlFast;

/// <summary>What the direct scheme believes of each training label, given the other samples.</summary>
/// <typeparam name="TLabel">The labels' type.</typeparam>
public sealed class LabelAudit<TLabel>
{
    internal LabelAudit(double wrongShare, ImmutableArray<double> wrongProbabilities, ImmutableArray<TLabel> likeliestLabels)
    {
        WrongShare = wrongShare;
        WrongProbabilities = wrongProbabilities;
        LikeliestLabels = likeliestLabels;
    }

    /// <summary>The estimated share of wrong labels: the likeliest of nine values from 0.005 to 0.5.</summary>
    public double WrongShare { get; }

    /// <summary>For each sample, the probability that its label is wrong.</summary>
    public ImmutableArray<double> WrongProbabilities { get; }

    /// <summary>The rows, counted from 0, whose labels are more likely wrong than right, the likeliest first.</summary>
    public ImmutableArray<int> WrongRows =>
    [
        .. WrongProbabilities.Index()
            .Where(each => each.Item > 0.5)
            .OrderByDescending(each => each.Item)
            .Select(each => each.Index),
    ];

    /// <summary>For each sample, the label that it most probably should have.</summary>
    public ImmutableArray<TLabel> LikeliestLabels { get; }
}
