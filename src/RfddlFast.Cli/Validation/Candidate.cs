using RfddlFast.Validation;

namespace RfddlFast.Cli.Validation;

/// <summary>A line of a tuning's table: a setting, and whether it labelled each held-out sample rightly.</summary>
internal sealed record Candidate(RfddlOptions Options, bool[] Right)
{
    public int Correct { get; } = Right.Count(right => right);

    public double Percent => 100.0 * Correct / Right.Length;

    public static Candidate Of(CrossValidation<string> tried) => new(tried.Options, tried.Right);

    public bool ClearlyBeats(Candidate other) => SignTest.ClearlyBeats(Right, other.Right);
}
