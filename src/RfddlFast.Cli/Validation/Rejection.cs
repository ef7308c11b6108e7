namespace RfddlFast.Cli.Validation;

/// <summary>The answer "none of these", for samples whose familiarity is at or below a share.</summary>
internal sealed record Rejection(double Share)
{
    // Familiarity is a float32, whose 0.05 lies above the double's.
    public bool TurnsAway(float familiarity) => familiarity <= (float)Share;
}
