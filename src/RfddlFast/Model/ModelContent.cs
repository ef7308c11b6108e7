using System.Collections.ObjectModel;

namespace RfddlFast.Model;

/// <summary>Everything that a model holds but its labels: what training makes, and what the model file stores.</summary>
internal abstract record ModelContent(RfddlOptions Options, int SampleCount, bool IsCalibrated, FeatureScaling Scaling)
{
    public IReadOnlyDictionary<string, string> Metadata { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The last step of a prediction, which gives the scores.</summary>
    public abstract Head Head { get; }

    public virtual int FeatureCount => Head.FeatureCount;
}
