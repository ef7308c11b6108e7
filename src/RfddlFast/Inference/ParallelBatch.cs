using System.Buffers;
using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>Labels one batch on several threads.</summary>
internal sealed class ParallelBatch(Classifier classifier, int threads)
{
    private readonly PinnedSamples _samples = new();
    private readonly Team _team = new(threads);
    private int[] _classes = [];

    public void Run<TLabel>(Samples samples, ReadOnlySpan<TLabel> names, Span<TLabel> labels)
    {
        _classes = ArrayPool<int>.Shared.Rent(samples.Count);
        int[] classes = _samples.While(samples, this, static self => self.LabelAll());
        for (int i = 0; i < labels.Length; i++)
            labels[i] = names[classes[i]];
        ArrayPool<int>.Shared.Return(classes);
    }

    private int[] LabelAll()
    {
        _team.Run(_team.Size * Tuning.BatchPartsPerThread, this, static (self, part) => self.Label(part));
        return _classes;
    }

    private void Label(Part part)
    {
        (int start, int end) = part.Of(_samples.View.Count);
        classifier.Labels(_samples.View, start, _classes.AsSpan(start..end));
    }
}
