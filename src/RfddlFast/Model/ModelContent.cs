using System.Collections.Immutable;

namespace RfddlFast.Model;

/// <summary>Everything that a model holds but its labels: what training makes, and what the model file stores.</summary>
internal sealed record ModelContent(
    RfddlOptions Options,
    int SampleCount,
    int AtomCount,
    bool IsCalibrated,
    ImmutableArray<double> Objective,
    FeatureScaling Scaling,
    Head Embedding,
    Head Reconstruction,
    LearnedDictionary? Dictionary,
    IReadOnlyDictionary<string, string> Metadata)
{
    public Head Head => Options.Scheme == Scheme.Embedding ? Embedding : Reconstruction;
}
