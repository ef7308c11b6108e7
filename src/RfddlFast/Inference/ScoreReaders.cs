using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>Turns one row's scores into what was asked for. Each is a struct, so that it compiles to straight code.</summary>
internal unsafe interface IScoreReader
{
    /// <summary>It may overwrite the scores, and as many floats at <paramref name="spare"/>.</summary>
    void Read(int row, float* scores, float* spare);
}

internal readonly unsafe struct DistributionReader(float* result, int classes, bool asScores) : IScoreReader
{
    [MethodImpl(Tuning.Inline)]
    public void Read(int row, float* scores, float* spare)
    {
        float* destination = result + (nint)row * classes;
        if (asScores)
            new Span<float>(scores, classes).CopyTo(new Span<float>(destination, classes));
        else
            Decision.Probabilities(scores, classes, destination);
    }
}

internal readonly unsafe struct TruthReader(int classes, int[] truth, int[] found, float[] highest, float[] ofTruth)
    : IScoreReader
{
    [MethodImpl(Tuning.Hot)]
    public void Read(int row, float* scores, float* spare)
    {
        int best = Decision.Best(scores, classes);
        Decision.Probabilities(scores, classes, spare);
        found[row] = best;
        highest[row] = spare[best];
        ofTruth[row] = truth[row] < 0 ? 0 : spare[truth[row]];
    }
}

internal readonly unsafe ref struct TopReader<TLabel>(int k, TLabel[] names, Span<TLabel> labels, Span<float> probabilities)
    : IScoreReader
{
    private readonly Span<TLabel> _labels = labels;
    private readonly Span<float> _probabilities = probabilities;

    // Ranked by score, not probability, so that the first is always the label.
    [MethodImpl(Tuning.Hot)]
    public void Read(int row, float* scores, float* spare)
    {
        int padded = Aligned.RoundUp(names.Length, 4);
        new Span<float>(scores, padded).CopyTo(new Span<float>(spare, padded));
        Decision.Probabilities(spare, names.Length, spare);
        for (int place = row * k; place < (row + 1) * k; place++)
        {
            int best = Decision.Best(scores, names.Length);
            _labels[place] = names[best];
            _probabilities[place] = spare[best];
            scores[best] = float.NegativeInfinity;
        }
    }
}

internal readonly unsafe ref struct FamiliarityReader<TLabel>(
    IFamiliarityMeter meter, TLabel[] names, Span<TLabel> labels, Span<float> probabilities, Span<float> familiarity)
    : IScoreReader
{
    private readonly Span<TLabel> _labels = labels;
    private readonly Span<float> _probabilities = probabilities;
    private readonly Span<float> _familiarity = familiarity;

    [MethodImpl(Tuning.Hot)]
    public void Read(int row, float* scores, float* spare)
    {
        _familiarity[row] = meter.Measure(scores, spare);
        if (!_labels.IsEmpty)
            _labels[row] = names[Decision.Best(scores, names.Length)];
        if (_probabilities.IsEmpty)
            return;
        fixed (float* result = &_probabilities[row * names.Length])
            Decision.Probabilities(scores, names.Length, result);
    }
}
