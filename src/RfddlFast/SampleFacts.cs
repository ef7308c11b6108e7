namespace RfddlFast;

/// <summary>What is known of some samples beyond their values.</summary>
internal sealed record SampleFacts
{
    /// <summary>Each sample's group, numbered from 0 in order of first appearance.</summary>
    public int[]? Groups { get; init; }

    /// <summary>Each sample's weight: finite, and 0 or more.</summary>
    public double[]? Weights { get; init; }

    public SampleShape? Shape { get; init; }
}
