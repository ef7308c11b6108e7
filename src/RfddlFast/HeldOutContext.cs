namespace RfddlFast;

/// <summary>What a held-out accuracy must be read against.</summary>
internal readonly record struct HeldOutContext(double StandardError, double ChanceAccuracy, int GroupCount);
