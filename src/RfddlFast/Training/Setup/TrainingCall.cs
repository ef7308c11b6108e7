using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>All that a pipeline is given beside the samples.</summary>
internal readonly record struct TrainingCall(
    ClassIndex Classes, RfddlOptions Options, SimdPath Path,
    IProgress<TrainingProgress>? Progress, CancellationToken Cancellation);
