using System.Collections.ObjectModel;

namespace RfddlFast.Model;

/// <summary>Everything that a model holds but its labels: what training makes, and what the model file stores.</summary>
internal abstract record ModelContent(RfddlOptions Options, int SampleCount, bool IsCalibrated)
{
    public IReadOnlyDictionary<string, string> Metadata { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The share of the training samples that seem to have a near copy. It is a warning, and no file holds it.</summary>
    public double? NearCopyShare { get; init; }

    /// <summary>How the training samples lay as pictures or signals, if the caller said.</summary>
    public SampleShape? Shape { get; init; }

    public abstract Chain Chain { get; }
}
