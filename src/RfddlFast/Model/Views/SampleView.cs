using RfddlFast.Simd;

namespace RfddlFast.Model;

/// <summary>The first link of a model: how a sample's values become the features that are scaled.</summary>
internal abstract record SampleView
{
    public static SampleView Values { get; } = new ValuesView();

    public static SampleView Roots { get; } = new RootsView();

    /// <summary>What a summary says of it.</summary>
    public virtual bool HasRoots => false;

    /// <summary>What it applies to each value alone, or null for nothing. The next link fuses that into its own pass.</summary>
    public virtual ValueMap? MapFor(SimdPath path) => null;

    /// <summary>What it does to a whole sample before the next link runs, or null for nothing.</summary>
    public virtual SampleCoder? CoderFor(SimdPath path) => null;

    /// <summary>The values of a sample from which it makes so many features.</summary>
    public virtual int InputCount(int features) => features;
}
