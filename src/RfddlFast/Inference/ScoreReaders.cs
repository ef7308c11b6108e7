using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>Turns one row's scores into what was asked for. Each is a struct, so that it compiles to straight code.</summary>
internal unsafe interface IScoreReader
{
    /// <summary>It may overwrite the scores, and as many floats at <paramref name="spare"/>.</summary>
    void Read(int row, float* scores, float* spare, float nearest);
}

internal readonly unsafe struct DistributionReader(float* result, int classes, bool asScores) : IScoreReader
{
    [MethodImpl(Tuning.Inline)]
    public void Read(int row, float* scores, float* spare, float nearest)
    {
        float* destination = result + (nint)row * classes;
        if (asScores)
            new Span<float>(scores, classes).CopyTo(new Span<float>(destination, classes));
        else
            Decision.Probabilities(scores, classes, destination);
    }
}

/// <summary>It keeps all the probabilities too, unless their array is empty.</summary>
internal readonly unsafe struct TruthReader(
    int classes, Decider? decider, int[] truth, int[] found, float[] ofFound, float[] ofTruth, float[] all) : IScoreReader
{
    [MethodImpl(Tuning.Hot)]
    public void Read(int row, float* scores, float* spare, float nearest)
    {
        found[row] = Decider.Decide(decider, scores, classes, spare);
        Decision.Probabilities(scores, classes, spare);
        ofFound[row] = spare[found[row]];
        ofTruth[row] = truth[row] < 0 ? 0 : spare[truth[row]];
        if (all.Length > 0)
            new Span<float>(spare, classes).CopyTo(all.AsSpan(row * classes));
    }
}

internal readonly unsafe ref struct TopReader<TLabel>(int k, TLabel[] names, Span<TLabel> labels, Span<float> probabilities)
    : IScoreReader
{
    private readonly Span<TLabel> _labels = labels;
    private readonly Span<float> _probabilities = probabilities;

    // Ranked by score, not probability, so that the first is the label of a model with no policy.
    [MethodImpl(Tuning.Hot)]
    public void Read(int row, float* scores, float* spare, float nearest)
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
    IFamiliarityMeter meter, Decider? decider, TLabel[] names,
    Span<TLabel> labels, Span<float> probabilities, Span<float> familiarity) : IScoreReader
{
    private readonly Span<TLabel> _labels = labels;
    private readonly Span<float> _probabilities = probabilities;
    private readonly Span<float> _familiarity = familiarity;

    [MethodImpl(Tuning.Hot)]
    public void Read(int row, float* scores, float* spare, float nearest)
    {
        _familiarity[row] = meter.Measure(scores, spare, nearest);
        if (!_labels.IsEmpty)
            _labels[row] = names[Decider.Decide(decider, scores, names.Length, spare)];
        if (_probabilities.IsEmpty)
            return;
        fixed (float* result = &_probabilities[row * names.Length])
            Decision.Probabilities(scores, names.Length, result);
    }
}
