using System.Collections.Immutable;

namespace RfddlFast.Model;

/// <summary>A model of RFDDL-e and RFDDL-r. One that was saved or loaded as a classifier has no dictionary.</summary>
internal sealed record DictionaryContent(
    RfddlOptions Options,
    int SampleCount,
    int AtomCount,
    bool IsCalibrated,
    ImmutableArray<double> Objective,
    FeatureScaling Scaling,
    Head Embedding,
    Head Reconstruction,
    LearnedDictionary? Dictionary) : ModelContent(Options, SampleCount, IsCalibrated)
{
    public override Chain Chain =>
        new(SampleView.Values, Scaling, Curve: null, Options.Scheme == Scheme.Embedding ? Embedding : Reconstruction);

    /// <summary>The atoms' classes, in their order. It is empty where a file does not say.</summary>
    public AtomRun[] AtomRuns { get; init; } = [];
}

/// <summary>So many atoms in a row belong to the label at this place.</summary>
internal readonly record struct AtomRun(int Class, int Count);
