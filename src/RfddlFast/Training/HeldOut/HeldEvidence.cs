namespace RfddlFast.Training;

/// <summary>What a model said of a row that it had not seen. Classes are places among the labels.</summary>
/// <param name="Row">Among the training's samples.</param>
/// <param name="Given">The likeliest class.</param>
/// <param name="Strangeness">The squared distance of its scores from those of that class.</param>
/// <param name="IsRanked">Whether it is as new to the model as later samples will be. The others only help to set scales.</param>
internal readonly record struct HeldSample(int Row, int Given, double Strangeness, bool IsRanked);

/// <summary>What the best preset's familiarity is made from.</summary>
/// <param name="Samples">The held-out rows.</param>
/// <param name="Sets">For every row, a number that it shares with those that are left out with it.</param>
internal sealed record HeldEvidence(HeldSample[] Samples, int[] Sets)
{
    public static HeldEvidence None { get; } = new([], []);
}
