namespace RfddlFast.Model;

/// <summary>
/// Ranks a sample among the held-out training samples. Its scores are an affine image of its soft label, so the squared
/// Mahalanobis distance of that from the mean of class k, its strangeness, is ‖whiteningᵀ scores − centre k‖².
/// </summary>
/// <param name="Whitening">c × r, score after score.</param>
/// <param name="Centres">c × r, class after class.</param>
/// <param name="PriorShift">Added to the scores to find k, so that uniform priors change no familiarity.</param>
/// <param name="HeldOut">The strangeness of each held-out training sample, rising. There is at least one.</param>
internal sealed record FamiliarityScale(float[] Whitening, float[] Centres, float[] PriorShift, float[] HeldOut)
{
    /// <summary>Under the best preset, what makes another strangeness of that one. The held-out samples have it too.</summary>
    public FamiliarityGuard? Guard { get; init; }

    public int Dimensions => Whitening.Length / PriorShift.Length;

    /// <summary>The same, with at most so many evenly spaced quantiles in place of the held-out samples.</summary>
    public FamiliarityScale WithRanks(int count)
    {
        if (count >= HeldOut.Length)
            return this;
        float Quantile(int rank) => HeldOut[(int)Math.Round((rank + 1.0) * (HeldOut.Length + 1) / (count + 1)) - 1];
        return this with { HeldOut = [.. Enumerable.Range(0, count).Select(Quantile)] };
    }
}
